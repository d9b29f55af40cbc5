// Times three.js, in Chromium, from an edit of a node material to its drawn frame. Prints one line of JSON.
// Usage, beside chromium.mjs and a node_modules that has three:
//   node three_rewire.mjs MODEL.glb WIDTH HEIGHT NODES OPERATIONS TEXTURES
// OPERATIONS are scalar: one for each component of an operator or function, but 5 for a dot and 9 for a normalize.
import { fileURLToPath } from 'node:url';
import { launch } from './chromium.mjs';

/** @typedef {{ width: number, height: number, nodes: number, operations: number, textures: number }} Size */
/** @typedef {any} Peer The peers are installed only for a benchmark run, so the checker knows nothing of them. */

/**
 * It runs in the page.
 * @param {Size} size
 */
async function measure({ width, height, nodes, operations, textures }) {
  const names = ['three/webgpu', 'three/tsl', 'three/addons/loaders/GLTFLoader.js'];
  const [THREE, TSL, { GLTFLoader }] = await Promise.all(names.map((name) => import(name)));
  const renderer = await new THREE.WebGPURenderer().init();
  // Drawing straight into a target spares three.js its output pass and the page's compositor.
  const target = new THREE.RenderTarget(width, height, { samples: 4 });
  renderer.setRenderTarget(target);

  // celgraph's shaders do no skinning, so these meshes have none either.
  const scene = new THREE.Scene();
  const plain = new THREE.MeshBasicNodeMaterial();
  const model = (await new GLTFLoader().loadAsync('/model.glb')).scene;
  model.updateMatrixWorld(true);
  model.traverse((/** @type {Peer} */ part) => {
    if (part.isMesh) scene.add(new THREE.Mesh(part.geometry.clone().applyMatrix4(part.matrixWorld), plain));
  });
  const box = new THREE.Box3().setFromObject(scene);
  const extent = box.getSize(new THREE.Vector3());
  const camera = new THREE.PerspectiveCamera(30, width / height);
  const distance = extent.z / 2 + Math.max(extent.y, extent.x / camera.aspect) / 2 / Math.tan(Math.PI / 12);
  box.getCenter(camera.position).z += distance;
  Object.assign(camera, { near: distance / 100, far: distance * 2 }).updateProjectionMatrix();

  /** @param {number} seed */
  function image(seed) {
    const bytes = new Uint8Array(4 << 20).map((_, i) => (((i >> 2) & 1023) * ((i & 3) + 1) + (i >> 12) * (seed + 1)) >> 2);
    const made = new THREE.DataTexture(bytes, 1024, 1024);
    Object.assign(made, { generateMipmaps: true, magFilter: THREE.LinearFilter, minFilter: THREE.LinearMipmapLinearFilter, needsUpdate: true });
    renderer.initTexture(made);
    return made;
  }
  // A stage may bind only 16, so further samples read the same images at other places.
  const images = Array.from({ length: Math.min(textures, 12) }, (_, i) => image(i));
  const samples = Array.from({ length: textures }, (_, i) => {
    const round = Math.floor(i / images.length);
    return TSL.texture(images[i % images.length], round ? TSL.uv().div(round + 1) : TSL.uv()).rgb;
  });

  /**
   * Each has its count of operations, and keeps its result between 0 and 1. A power is dear, so it is as rare as a smoothstep.
   * @type {[number, (a: Peer, b: Peer, value: Peer) => Peer][]}
   */
  const steps = [
    [3, (a, b, value) => TSL.mix(a, b, value)],
    [12, (a, b, value) => TSL.mix(a, b.yzx, TSL.smoothstep(value, 2, TSL.dot(a, b))).oneMinus()],
    [12, (a, _, value) => TSL.normalize(a.add(value))],
    [9, (a, b, value) => a.mul(b).add(value).min(1)],
    [6, (a, b, value) => a.mul(TSL.pow(a.x.max(value), b.y.add(value)))],
    [9, (a, b, value) => a.sub(b.zxy.mul(value)).abs()],
    [9, (a, b, value) => b.mul(value).add(a).saturate()],
  ];
  // Every node has a uniform and feeds the next, so that no compiler can fold or drop one.
  const values = Array.from({ length: nodes }, (_, i) => TSL.uniform(0.1 + (i % 9) / 30));
  const results = [TSL.normalWorld.abs()];
  for (let node = 0, step = 0, spent = 0; node < nodes; node++) {
    let result = results[node];
    const ownSamples = samples.filter((_, i) => Math.floor((i * nodes) / textures) === node);
    for (const sample of ownSamples) result = TSL.mix(result, sample, values[node]);
    spent += 3 * ownSamples.length;
    while (spent < (operations * (node + 1)) / nodes) {
      const [count, apply] = steps[step++ % steps.length];
      result = apply(result, results[node >> 1], values[node]);
      spent += count;
    }
    results.push(result.toVar());
  }
  const share = TSL.uniform(0.5);
  const material = new THREE.NodeMaterial();
  /** Wires one node's result into the last mix before the output. @param {number} node */
  function connect(node) {
    material.fragmentNode = TSL.vec4(TSL.mix(results[nodes], results[node], share), 1);
    material.needsUpdate = true;
  }

  /** @type {Uint8Array} */
  let picture = new Uint8Array(0);
  /** The clock stops when one pixel has come back. The whole picture is checked afterwards. @param {() => void} edit */
  async function timeToFrame(edit) {
    const start = performance.now();
    edit();
    renderer.render(scene, camera);
    await renderer.readRenderTargetPixelsAsync(target, width >> 1, height >> 1, 1, 1);
    const ms = performance.now() - start;
    const before = picture;
    picture = await renderer.readRenderTargetPixelsAsync(target, 0, 0, width, height);
    if (!picture.some((byte, i) => byte && i % 4 < 3)) throw new Error('Nothing was drawn.');
    if (picture.every((byte, i) => byte === before[i])) throw new Error('An edit left the picture as it was.');
    return ms;
  }
  /** @param {number[]} times */
  const median = (times) => times.sort((a, b) => a - b)[1];

  // A plain frame comes first, so that the uploads are not counted against the material.
  await timeToFrame(() => {});
  const first_ms = await timeToFrame(() => {
    connect(0);
    for (const mesh of scene.children) mesh.material = material;
  });
  const [valueTimes, wireTimes] = /** @type {number[][]} */ ([[], []]);
  for (const value of [0.3, 0.7, 0.5]) valueTimes.push(await timeToFrame(() => (share.value = value)));
  const shader = async () => (await renderer.debug.getShaderAsync(scene, camera, scene.children[0])).fragmentShader;
  const shaders = new Set([await shader()]);
  for (const quarter of [1, 2, 3]) {
    wireTimes.push(await timeToFrame(() => connect((nodes * quarter) >> 2)));
    shaders.add(await shader());
  }
  if (shaders.size < 4) throw new Error('A new wire made a shader that had been compiled before.');
  const backend = renderer.backend.isWebGPUBackend ? 'WebGPU' : 'WebGL 2';
  return { backend, first_ms, value_ms: median(valueTimes), wire_ms: median(wireTimes) };
}

const [model, ...words] = process.argv.slice(2);
const numbers = words.map(Number);
const [width, height, nodes, operations, textures] = numbers;
if (numbers.length !== 5 || !numbers.every((number) => Number.isInteger(number) && number >= 0) || !width || !height || nodes < 4) {
  console.error('Usage: node three_rewire.mjs MODEL.glb WIDTH HEIGHT NODES OPERATIONS TEXTURES, with 4 nodes or more');
  process.exit(2);
}
const imports = {
  three: '/build/three.webgpu.js',
  'three/webgpu': '/build/three.webgpu.js',
  'three/tsl': '/build/three.tsl.js',
  'three/addons/': '/examples/jsm/',
};

// Each launch has a new profile, and its page is off the record, so no shader comes from a cache on disk.
const browser = await launch();
try {
  const page = await browser.newPage();
  /** @type {string[]} */
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  await page.route('**/*', (route) => {
    const { pathname } = new URL(route.request().url());
    if (pathname === '/') return route.fulfill({ contentType: 'text/html', body: `<script type="importmap">${JSON.stringify({ imports })}</script>` });
    const path = pathname === '/model.glb' ? model : fileURLToPath(new URL(`node_modules/three${pathname}`, import.meta.url));
    return route.fulfill({ path }).catch(() => route.fulfill({ status: 404 }));
  });
  // The route answers every request. The name only makes the page secure enough for WebGPU.
  await page.goto('http://localhost/');
  const figures = await page.evaluate(measure, { width, height, nodes, operations, textures }).catch((error) => void problems.push(error.message));
  if (problems.length) throw new Error(problems.slice(0, 4).join('\n').slice(0, 6000));
  console.log(JSON.stringify(figures, (_, value) => (typeof value === 'number' ? Number(value.toFixed(1)) : value)));
} finally {
  await browser.close();
}
