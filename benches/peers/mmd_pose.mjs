// Prints how many milliseconds babylon-mmd takes for one pose, without physics.
// Usage, beside a node_modules that has it: node mmd_pose.mjs MODEL.pmx MOTION.vmd
import { readFileSync } from 'node:fs';
import { register } from 'node:module';

// babylon-mmd's imports leave out the ".js".
register(`data:text/javascript,${encodeURIComponent(`export function resolve(name, context, next) {
  return next(name, context).catch(() => next(name + '.js', context));
}`)}`);
Object.assign(globalThis, { self: globalThis });
/** The peers are installed only for a benchmark run, so the checker knows nothing of them. @param {string} name */
const peerPackage = (name) => import(name);
const { NullEngine } = await peerPackage('@babylonjs/core/Engines/nullEngine');
const { Scene } = await peerPackage('@babylonjs/core/scene');
const { Logger } = await peerPackage('@babylonjs/core/Misc/logger');
const { ImportMeshAsync } = await peerPackage('@babylonjs/core/Loading/sceneLoader');
const { VmdLoader } = await peerPackage('babylon-mmd/esm/Loader/vmdLoader');
const { MmdRuntime } = await peerPackage('babylon-mmd/esm/Runtime/mmdRuntime');
await peerPackage('babylon-mmd/esm/Loader/pmxLoader');
await peerPackage('babylon-mmd/esm/Runtime/Animation/mmdRuntimeModelAnimation');
Logger.LogLevels = 0;

const [modelBytes, motionBytes] = process.argv.slice(2).map((path) => new Uint8Array(readFileSync(path)));
const scene = new Scene(new NullEngine());
const { meshes } = await ImportMeshAsync(modelBytes, scene, { pluginExtension: '.pmx' });
const model = new MmdRuntime(scene, null).createMmdModel(meshes[0], { materialProxyConstructor: null });
const motion = await new VmdLoader(scene).loadFromBufferAsync('motion', motionBytes.buffer);
model.setRuntimeAnimation(model.createRuntimeAnimation(motion));

const POSES = 200;
const times = Array.from({ length: 41 }, () => {
  const start = performance.now();
  for (let pose = 0; pose < POSES; pose++) {
    model.beforePhysics((motion.endFrame * pose) / POSES);
    model.afterPhysics();
  }
  return (performance.now() - start) / POSES;
});
console.log(times.sort((a, b) => a - b)[20]);
