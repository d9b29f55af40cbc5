// The stage before the character, and the finish after it: bloom, exposure, tone curve and grade.

/**
 * Returns what draws the ground and the backdrop into the colour pass, or null if the look has neither.
 * @param {GPUDevice} device @param {GPUBindGroupLayout} sceneLayout @param {GPUBindingResource[]} shadow The map and its sampler.
 * @param {(floats: number[]) => GPUBuffer} uniform
 */
function makeStage(device, sceneLayout, shadow, uniform) {
  if (!model.stage) return null;
  const { color } = manifest.targets;
  const kinds = [{ buffer: {} }, { texture: { sampleType: /** @type {const} */ ('depth') } }, { sampler: { type: /** @type {const} */ ('comparison') } }];
  const layout = device.createBindGroupLayout({ entries: kinds.map((kind, index) => ({ binding: index + 1, visibility: GPUShaderStage.FRAGMENT, ...kind })) });
  const resources = [{ buffer: uniform(model.stage.uniform) }, ...shadow];
  const group = device.createBindGroup({ layout, entries: resources.map((resource, index) => ({ binding: index + 1, resource })) });
  const module = device.createShaderModule({ code: text(model.stage.shader) });
  /** @type {GPUBlendComponent} */
  const over = { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' };
  const pipeline = device.createRenderPipeline({
    layout: device.createPipelineLayout({ bindGroupLayouts: [sceneLayout, layout] }),
    vertex: { module },
    fragment: { module, targets: [{ format: /** @type {GPUTextureFormat} */ (color.color), blend: { color: over, alpha: over } }] },
    multisample: { count: color.samples },
    depthStencil: { format: color.depth_stencil, depthWriteEnabled: false, depthCompare: 'always' },
  });
  return (/** @type {GPURenderPassEncoder} */ pass) => {
    pass.setPipeline(pipeline);
    pass.setBindGroup(1, group);
    pass.draw(3);
  };
}

/**
 * Returns what turns the linear picture into the one on the canvas.
 * @param {GPUDevice} device @param {GPUTextureFormat} canvasFormat @param {GPUTextureView | null} lut
 * @param {(floats: number[]) => GPUBuffer} uniform
 */
function makeFinish(device, canvasFormat, lut, uniform) {
  const { shader, uniform: floats, bloom_spread: spread } = model.finish;
  const kinds = [{ buffer: {} }, { texture: {} }, { texture: {} }, { texture: {} }, { sampler: {} }];
  const layout = device.createBindGroupLayout({ entries: kinds.map((kind, binding) => ({ binding, visibility: GPUShaderStage.FRAGMENT, ...kind })) });
  const module = device.createShaderModule({ code: text(shader) });
  /** @type {(entryPoint: string, target: GPUColorTargetState) => GPURenderPipeline} */
  const pipeline = (entryPoint, target) =>
    device.createRenderPipeline({ layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }), vertex: { module }, fragment: { module, entryPoint, targets: [target] } });
  const format = 'rgba16float';
  /** @type {GPUBlendComponent} */
  const byShare = { srcFactor: 'constant', dstFactor: 'one-minus-constant' };
  const [bright, down] = [pipeline('bright', { format }), pipeline('blur', { format })];
  const up = pipeline('blur', { format, blend: { color: byShare, alpha: byShare } });
  const compose = pipeline('compose', { format: canvasFormat });
  /** @param {number[]} size */
  const level = (size) => device.createTexture({ size, format, usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING });
  const [buffer, black] = [uniform(floats), level([1, 1])];
  const sampler = device.createSampler({ magFilter: 'linear', minFilter: 'linear' });
  /** How much of a level's glow comes from the smaller ones. @param {GPUTexture} texture */
  const shareBelow = ({ height }) => (height >= 48 ? 0.7 + 0.2 * spread : height >= 12 ? 0.6 * spread : 0);
  /** @param {GPUTexture} texture */
  const halved = ({ width, height }) => [Math.ceil(width / 2), Math.ceil(height / 2)];
  /** @type {GPUTexture[]} */
  let pyramid = [];

  return (/** @type {GPUCommandEncoder} */ encoder, /** @type {GPUTexture} */ linear, /** @type {GPUTexture} */ output) => {
    /** @type {(pipeline: GPURenderPipeline, source: GPUTexture, target: GPUTexture, share?: number, glow?: GPUTexture) => void} */
    const step = (pipeline, source, target, share = 1, glow = black) => {
      const resources = [{ buffer }, source.createView(), glow.createView(), lut ?? black.createView(), sampler];
      const pass = encoder.beginRenderPass({ colorAttachments: [{ view: target.createView(), loadOp: share < 1 ? 'load' : 'clear', storeOp: 'store' }] });
      pass.setPipeline(pipeline);
      pass.setBlendConstant([share, share, share, share]);
      pass.setBindGroup(0, device.createBindGroup({ layout, entries: resources.map((resource, binding) => ({ binding, resource })) }));
      pass.draw(3);
      pass.end();
    };
    if ([pyramid[0]?.width, pyramid[0]?.height].join() !== halved(linear).join()) {
      pyramid.forEach((texture) => texture.destroy());
      pyramid = [level(halved(linear))];
      for (let last = pyramid[0]; shareBelow(last) > 0; pyramid.push(last)) last = level(halved(last));
    }
    step(bright, linear, pyramid[0]);
    for (let index = 1; index < pyramid.length; index++) step(down, pyramid[index - 1], pyramid[index]);
    for (let index = pyramid.length - 1; index > 0; index--) step(up, pyramid[index], pyramid[index - 1], shareBelow(pyramid[index - 1]));
    step(compose, linear, output, 1, pyramid[0]);
  };
}
