// Prints where three-vrm puts a VRM's nodes, without its springs: vrm_pose.mjs MODEL VRMA SECONDS. It needs no browser.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { load } from './chromium.mjs';

const [modelPath, motionPath, seconds] = process.argv.slice(2);
/** @param {string} name @param {string} file */
const importFrom = (name, file) => import(pathToFileURL(join(load.resolve(name), '../../', file)).href);
/** @type {typeof import('three')} */
const THREE = await importFrom('three', 'build/three.module.js');
/** @type {typeof import('three/addons/loaders/GLTFLoader.js')} */
const { GLTFLoader } = await importFrom('three', 'examples/jsm/loaders/GLTFLoader.js');
const { VRMLoaderPlugin } = await importFrom('@pixiv/three-vrm', 'lib/three-vrm.module.js');
const animation = await importFrom('@pixiv/three-vrm-animation', 'lib/three-vrm-animation.module.js');

Object.assign(globalThis, { self: globalThis });
/** @param {string} path @param {new (parser: unknown) => {name: string}} Plugin */
const open = (path, Plugin) => new GLTFLoader()
  .register(() => ({ name: 'no images', loadTexture: async () => new THREE.Texture() }))
  .register((parser) => new Plugin(parser))
  .parseAsync(new Uint8Array(readFileSync(path)).buffer, '');
const { vrm } = (await open(modelPath, VRMLoaderPlugin)).userData;
const [motion] = (await open(motionPath, animation.VRMAnimationLoaderPlugin)).userData.vrmAnimations;
vrm.scene.add(Object.assign(new animation.VRMLookAtQuaternionProxy(vrm.lookAt), { name: 'gaze' }));
const mixer = new THREE.AnimationMixer(vrm.scene);
mixer.clipAction(animation.createVRMAnimationClip(motion, vrm)).play();
mixer.setTime(Number(seconds));
vrm.humanoid.update();
vrm.lookAt.update(0);
vrm.nodeConstraintManager?.update();

/** @type {Record<string, number[]>} */
const bones = {};
vrm.scene.traverse((/** @type {import('three').Object3D} */ node) => {
  const isMesh = node instanceof THREE.Mesh || node instanceof THREE.Group;
  if (node.userData.name && !isMesh) bones[node.userData.name] = node.getWorldPosition(new THREE.Vector3()).toArray();
});
/** @type {{expressionName: string, weight: number}[]} */
const expressions = vrm.expressionManager.expressions;
console.log(JSON.stringify({ bones, morphs: Object.fromEntries(expressions.map((one) => [one.expressionName, one.weight])) }));
