// Loads the character in its look. index.d.ts describes what this module offers.
import * as THREE from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { loadTexture, makeMaterial } from './materials.js';
import { FrameStart } from './passes.js';

/** @typedef {import('./materials.js').Draw} Draw */
/** @typedef {import('./materials.js').Image} Image */
/** @typedef {import('./materials.js').Uniforms} Uniforms */
/** @typedef {{ name: string, shader: number, values: { parameter: string, uniform: string, value: number | number[] }[], textures: Image[] }} Part */
/**
 * @typedef {object} Look
 * @property {string} model
 * @property {number} head_radius
 * @property {{ scene: string, vertex: string, fragment: string }} adapter
 * @property {{ vertex: string, fragment: string }[]} shaders
 * @property {import('./index.js').Character['parameters']} parameters
 * @property {Part[]} parts
 * @property {Draw[]} draws
 */

/** @param {URL} url */
async function fetchText(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} cannot be loaded. Copy the whole of the exported folder.`);
  return response.text();
}

/**
 * Each graph's two shaders, with the adapter around them.
 * @param {Look} look
 * @param {URL} folder
 */
async function loadSources(look, folder) {
  /** @param {string} file */
  const read = (file) => fetchText(new URL(file, folder));
  const [scene, vertex, fragment] = await Promise.all([look.adapter.scene, look.adapter.vertex, look.adapter.fragment].map(read));
  /** @type {(main: string, graph: string) => string} */
  const join = (main, graph) => main.replace('#include <celgraph_scene>', () => scene).replace('#include <celgraph_graph>', () => graph);
  return Promise.all(
    look.shaders.map(async (shader) => ({ vertex: join(vertex, await read(shader.vertex)), fragment: join(fragment, await read(shader.fragment)) })),
  );
}

/**
 * Each part's parameters and textures.
 * @param {Look} look
 * @param {URL} folder
 * @param {Map<string, Promise<THREE.Texture>>} textures It is filled in, by file.
 */
function loadUniforms(look, folder, textures) {
  return Promise.all(look.parts.map(async (part) => {
    /** @type {Uniforms} */
    const uniforms = Object.fromEntries(part.values.map(({ uniform, value }) => [uniform, { value }]));
    await Promise.all(part.textures.map(async (image) => {
      if (!textures.has(image.file)) textures.set(image.file, loadTexture(image, new URL(image.file, folder).href));
      uniforms[image.uniform] = { value: await textures.get(image.file) };
    }));
    return uniforms;
  }));
}

/**
 * Another draw of the same skinned geometry.
 * @param {THREE.SkinnedMesh} source
 * @param {THREE.Material} material
 */
function drawAgain(source, material) {
  const mesh = new THREE.SkinnedMesh(source.geometry, material);
  mesh.bind(source.skeleton, source.bindMatrix);
  return mesh;
}

/** @type {typeof import('./index.js').loadCharacter} */
export async function loadCharacter(address = new URL('.', import.meta.url)) {
  const folder = new URL(`${address}`.replace(/\/?$/, '/'), document.baseURI);
  /** @type {Look} */
  const look = JSON.parse(await fetchText(new URL('look.json', folder)));
  /** @type {Map<string, Promise<THREE.Texture>>} */
  const textures = new Map();
  const [gltf, sources, uniforms] = await Promise.all([
    new GLTFLoader().loadAsync(new URL(look.model, folder).href),
    loadSources(look, folder),
    loadUniforms(look, folder, textures),
  ]);
  const meshes = gltf.scene.children.filter((child) => child instanceof THREE.SkinnedMesh);
  meshes.sort((a, b) => Number(gltf.parser.associations.get(a)?.meshes) - Number(gltf.parser.associations.get(b)?.meshes));
  const { skeleton } = meshes[0];
  // The export adds CelHead as the last bone.
  const frame = skeleton.bones[skeleton.bones.length - 1];
  const start = new FrameStart(frame, look.head_radius);
  gltf.scene.add(start);

  /** @type {THREE.ShaderMaterial[][]} */
  const materials = look.parts.map(() => []);
  const isDressed = look.parts.map(() => false);
  for (const [index, draw] of look.draws.entries()) {
    const source = meshes[draw.part];
    const material = makeMaterial(draw, sources[look.parts[draw.part].shader], { ...start.uniforms, ...uniforms[draw.part] });
    materials[draw.part].push(material);
    if (draw.target === 'shadow') {
      source.customDepthMaterial = material;
      source.castShadow = true;
      continue;
    }
    // The part's own mesh takes its first draw, and the others are its children, so that hiding it hides them all.
    const isFirst = draw.target === 'color' && !isDressed[draw.part];
    const mesh = isFirst ? source : drawAgain(source, material);
    mesh.material = material;
    mesh.frustumCulled = false;
    mesh.receiveShadow = true;
    // Solid draws follow the scene's own, so that lines blend over those. See-through ones go before the scene's own.
    mesh.renderOrder = (index + 1) / (look.draws.length + 1) - (material.transparent ? 1 : 0);
    if (draw.target !== 'color') start.drawBefore(mesh, source);
    else if (isFirst) isDressed[draw.part] = true;
    else source.add(mesh);
  }

  return {
    object: gltf.scene,
    skeleton,
    head: /** @type {THREE.Bone} */ (frame.parent),
    parts: look.parts.map((part, index) => ({ name: part.name, mesh: meshes[index], materials: materials[index] })),
    parameters: look.parameters,
    get: (name, partName) => {
      const index = look.parts.findIndex((part) => (partName ?? part.name) === part.name && part.values.some(({ parameter }) => parameter === name));
      const uniform = look.parts[index]?.values.find(({ parameter }) => parameter === name)?.uniform;
      return uniform === undefined ? undefined : uniforms[index][uniform].value;
    },
    set: (name, value, partName) => {
      if (!Object.hasOwn(look.parameters, name)) throw new Error(`The look has no parameter "${name}". Its \`parameters\` lists them.`);
      for (const [index, part] of look.parts.entries()) {
        const uniform = part.values.find(({ parameter }) => parameter === name)?.uniform;
        if (uniform && (partName ?? part.name) === part.name) uniforms[index][uniform].value = typeof value === 'boolean' ? Number(value) : value;
      }
    },
    setTime: (seconds) => {
      start.time = seconds;
    },
    dispose: () => {
      gltf.scene.removeFromParent();
      for (const owner of [start, skeleton, ...materials.flat(), ...meshes.map((mesh) => mesh.geometry)]) owner.dispose();
      for (const texture of textures.values()) texture.then((loaded) => loaded.dispose());
    },
  };
}
