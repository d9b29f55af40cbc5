// Usage: node vrm_picture.mjs JOBS.json
// Draws VRM models at rest with three-vrm. A job is as in pictures.mjs, with "light_color" and "ambient" added.
// Both are linear, and a white, fully lit MToon surface shows their sum.
import { drawJobs } from './pictures.mjs';

/** @import { Job, Stage, Triple } from './pictures.mjs' */

/** @param {Job & Stage & { light_color: Triple, ambient: Triple }} job */
async function draw(job) {
  const THREE = await import('three');
  const { GLTFLoader } = await import('three/addons/loaders/GLTFLoader.js');
  const { MToonMaterial, VRMLoaderPlugin } = await import('@pixiv/three-vrm');

  const loader = new GLTFLoader().register((parser) => new VRMLoaderPlugin(parser));
  const { scene: model, userData: { vrm } } = await loader.loadAsync(job.url);
  if (!vrm) throw new Error('This is not a VRM.');
  if (vrm.meta.metaVersion === '0') model.rotation.y = Math.PI;
  // Only the materials are updated, so springs, constraints and the gaze stay at rest.
  for (const material of vrm.materials ?? []) if (material instanceof MToonMaterial) material.update(0);
  model.traverse((object) => (object.frustumCulled = false));

  // The shaders divide both lights by pi.
  const sun = new THREE.DirectionalLight(new THREE.Color(...job.light_color), Math.PI);
  sun.position.set(...job.light);
  const ambient = new THREE.AmbientLight(new THREE.Color(...job.ambient), Math.PI);
  const camera = new THREE.PerspectiveCamera(job.fov, job.size[0] / job.size[1], job.near, job.far);
  camera.position.set(...job.eye);
  camera.lookAt(...job.target);

  const renderer = new THREE.WebGLRenderer({ alpha: true, antialias: true });
  renderer.setSize(...job.size);
  renderer.render(new THREE.Scene().add(model, sun, ambient), camera);
  const picture = renderer.domElement.toDataURL();
  renderer.dispose();
  renderer.forceContextLoss();
  return picture;
}

await drawJobs({ light_color: 3, ambient: 3 }, draw);
