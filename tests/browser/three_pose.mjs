// Prints where three.js puts a glTF's joints: three_pose.mjs MODEL ANIMATION SECONDS. It needs no browser.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { load } from './chromium.mjs';

const [path, animation, seconds] = process.argv.slice(2);
const folder = pathToFileURL(join(load.resolve('three'), '../../'));
/** @type {typeof import('three')} */
const THREE = await import(new URL('build/three.module.js', folder).href);
/** @type {typeof import('three/addons/loaders/GLTFLoader.js')} */
const { GLTFLoader } = await import(new URL('examples/jsm/loaders/GLTFLoader.js', folder).href);

// Node has no images, and fetches no files.
Object.assign(globalThis, { self: globalThis, ProgressEvent: Event });
const manager = new THREE.LoadingManager().setURLModifier((name) => `data:;base64,${readFileSync(join(dirname(path), name), 'base64')}`);
const loader = new GLTFLoader(manager).register(() => ({ name: 'no images', loadTexture: async () => new THREE.Texture() }));
const gltf = await loader.parseAsync(new Uint8Array(readFileSync(path)).buffer, '');
const mixer = new THREE.AnimationMixer(gltf.scene);
mixer.clipAction(gltf.animations.find(({ name }) => name === animation) ?? gltf.animations[0]).play();
mixer.setTime(Number(seconds));
/** @type {Record<string, number[]>} */
const bones = {};
gltf.scene.traverse((node) => {
  const name = node.userData.name ?? `node ${gltf.parser.associations.get(node)?.nodes}`;
  if (node instanceof THREE.Bone) bones[name] = node.getWorldPosition(new THREE.Vector3()).toArray();
});
console.log(JSON.stringify({ bones }));
