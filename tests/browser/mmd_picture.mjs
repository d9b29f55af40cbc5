// Usage: node mmd_picture.mjs JOBS.json
// Draws PMX and PMD models at rest with babylon-mmd, under MMD's default light and with their own outlines.
// A job is as in pictures.mjs, with "scale" added, which is the metres in one MMD unit.
import { drawJobs } from './pictures.mjs';

/** @import { Job, Stage, Triple } from './pictures.mjs' */

/** @param {Job & Stage & { scale: number }} job */
async function draw(job) {
  const { Engine } = await import('@babylonjs/core/Engines/engine.js');
  const { Scene } = await import('@babylonjs/core/scene.js');
  const { TargetCamera } = await import('@babylonjs/core/Cameras/targetCamera.js');
  const { DirectionalLight } = await import('@babylonjs/core/Lights/directionalLight.js');
  const { ImportMeshAsync } = await import('@babylonjs/core/Loading/sceneLoader.js');
  const { StandardMaterial } = await import('@babylonjs/core/Materials/standardMaterial.js');
  const { Vector3 } = await import('@babylonjs/core/Maths/math.vector.js');
  const { RegisterDxBmpTextureLoader } = await import('babylon-mmd/esm/Loader/registerDxBmpTextureLoader.js');
  await import('babylon-mmd/esm/Loader/mmdModelLoader.js');
  await import('babylon-mmd/esm/Loader/mmdOutlineRenderer.js');
  await import('babylon-mmd/esm/Loader/pmdLoader.js');
  await import('babylon-mmd/esm/Loader/pmxLoader.js');
  RegisterDxBmpTextureLoader();

  const canvas = Object.assign(document.createElement('canvas'), { width: job.size[0], height: job.size[1] });
  const engine = new Engine(canvas, true, { alpha: true, premultipliedAlpha: true, loseContextOnDispose: true });
  // Babylon adds up the alphas of blended layers. This lays them over each other and leaves their colours alone.
  const setBlend = engine.alphaState.setAlphaBlendFunctionParameters.bind(engine.alphaState);
  engine.alphaState.setAlphaBlendFunctionParameters = (source, behind, sourceAlpha, _, target) =>
    setBlend(source, behind, sourceAlpha, behind, target);
  const scene = new Scene(engine);
  scene.clearColor.set(0, 0, 0, 0);

  /** @type {(point: Triple, scale: number) => InstanceType<typeof Vector3>} */
  const leftHanded = ([x, y, z], scale) => new Vector3(x, y, -z).scale(scale);
  const camera = new TargetCamera('camera', leftHanded(job.eye, 1 / job.scale), scene);
  camera.setTarget(leftHanded(job.target, 1 / job.scale));
  camera.fov = (job.fov * Math.PI) / 180;
  camera.minZ = job.near / job.scale;
  camera.maxZ = job.far / job.scale;

  const mmdmodel = { useSdef: false, buildMorph: false, loggingEnabled: true };
  await ImportMeshAsync(job.url, scene, { pluginOptions: { mmdmodel } });

  // MMD shows saturate(diffuse * light + ambient), but babylon-mmd shows light * saturate(diffuse + ambient).
  // No scene ambient makes those agree, so the light is white and its level goes into the materials.
  const level = 154 / 255;
  new DirectionalLight('sun', leftHanded(job.light, -1), scene).intensity = 1;
  scene.ambientColor.set(1, 1, 1);
  for (const material of scene.materials) {
    if (!(material instanceof StandardMaterial)) continue;
    material.diffuseColor = material.diffuseColor.scale(level);
    material.specularColor = material.specularColor.scale(level);
  }

  // The outline shaders are first asked for by a frame, and a frame skips whatever is not compiled yet.
  await scene.whenReadyAsync();
  scene.render();
  while (!engine.areAllEffectsReady()) await new Promise((resolve) => setTimeout(resolve, 10));
  scene.render();
  const picture = canvas.toDataURL();
  engine.dispose();
  return picture;
}

await drawJobs({ scale: 1 }, draw);
