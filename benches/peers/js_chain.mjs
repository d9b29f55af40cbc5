// Time three.js (TSL) and Babylon.js (NodeMaterial) turning the chain workload into shader text.
// Usage, beside a node_modules that has both: node --stack-size=50000 js_chain.mjs STEPS...
Object.assign(globalThis, { self: globalThis }, 'navigator' in globalThis ? {} : { navigator: {} });
/** The peers are installed only for a benchmark run, so the checker knows nothing of them. @param {string} name */
const peerPackage = (name) => import(name);
const THREE = await peerPackage('three/webgpu');
const TSL = await peerPackage('three/tsl');
const B = await peerPackage('@babylonjs/core/index.js');
B.Logger.LogLevels = 0;
/** @param {number} i */
const weight = (i) => ((i % 9) + 1) / 10;

/** @param {number} steps @returns {Promise<[number, string]>} */
async function three(steps) {
  const values = [TSL.positionLocal];
  for (let i = 1; i <= steps; i++) values.push(TSL.mix(values[i - 1], TSL.sin(values[i >> 1]), weight(i)));
  const material = new THREE.NodeMaterial();
  material.fragmentNode = TSL.vec4(values[steps], 1);
  const renderer = new THREE.WebGPURenderer({ canvas: { style: {}, width: 1, height: 1, addEventListener() {} } });
  renderer.hasFeature = () => false;
  renderer._bindings = { getSharedBindGroup: (/** @type {unknown} */ group) => group }; // no device: only the text is built
  const builder = renderer.backend.createNodeBuilder(new THREE.Mesh(new THREE.BoxGeometry(), material), renderer);
  Object.assign(builder, { scene: new THREE.Scene(), camera: new THREE.PerspectiveCamera() });
  const start = performance.now();
  builder.build();
  return [performance.now() - start, builder.fragmentShader];
}

const scene = new B.Scene(new B.NullEngine());
/** @param {number} steps @returns {Promise<[number, string]>} */
async function babylon(steps) {
  const material = new B.NodeMaterial('chain', scene);
  const position = new B.InputBlock('position');
  position.setAsAttribute('position');
  const matrix = new B.InputBlock('wvp');
  matrix.setAsSystemValue(B.NodeMaterialSystemValues.WorldViewProjection);
  const clip = new B.TransformBlock('clip');
  position.output.connectTo(clip.vector);
  matrix.output.connectTo(clip.transform);
  const vertex = new B.VertexOutputBlock('vertex');
  clip.output.connectTo(vertex.vector);
  const values = [position];
  for (let i = 1; i <= steps; i++) {
    const wave = new B.TrigonometryBlock(`s${i}`);
    wave.operation = B.TrigonometryBlockOperations.Sin;
    wave.target = B.NodeMaterialBlockTargets.Fragment;
    values[i >> 1].output.connectTo(wave.input);
    const amount = new B.InputBlock(`t${i}`);
    amount.value = weight(i);
    const blend = new B.LerpBlock(`v${i}`);
    blend.target = B.NodeMaterialBlockTargets.Fragment;
    values[i - 1].output.connectTo(blend.left);
    wave.output.connectTo(blend.right);
    amount.output.connectTo(blend.gradient);
    values.push(blend);
  }
  const fragment = new B.FragmentOutputBlock('fragment');
  values[steps].output.connectTo(fragment.rgb);
  material.addOutputNode(vertex).addOutputNode(fragment);
  const built = new Promise((resolve) => material.onBuildObservable.addOnce(resolve));
  const start = performance.now();
  material.build();
  await built;
  const [ms, source] = [performance.now() - start, material.compiledShaders];
  material.dispose(); // The scene would keep every run's material, and slow the later runs.
  return [ms, source];
}

/**
 * The median of as many runs as fit in the time, and of three at least.
 * @param {() => Promise<number>} run @param {number} ms
 */
async function medianOver(run, ms) {
  const times = [];
  for (const end = performance.now() + ms; times.length < 3 || performance.now() < end;) times.push(await run());
  return times.sort((a, b) => a - b)[times.length >> 1];
}

/**
 * V8 optimises in stages, with pauses between them, so only eight rounds in a row without a gain end the warm-up.
 * @param {() => Promise<number>} run
 */
async function warmMedian(run) {
  const end = performance.now() + 10_000;
  for (let best = Infinity, level = 0; level < 8 && performance.now() < end;) {
    const ms = await medianOver(run, 750);
    level = ms < 0.98 * best ? 0 : level + 1;
    best = Math.min(best, ms);
  }
  return medianOver(run, 3000);
}

for (const steps of process.argv.slice(2).map(Number)) {
  for (const peer of steps > 100 ? [three] : [three, babylon]) { // Babylon.js takes seconds at 150 steps
    const median = await warmMedian(async () => {
      const [ms, source] = await peer(steps);
      if (source.split('mix(').length <= steps) throw new Error(`${peer.name} dropped nodes`);
      return ms;
    });
    console.log(`${peer.name} nodes=${2 * steps} ms=${median.toFixed(2)}`);
  }
}
process.exit(0);
