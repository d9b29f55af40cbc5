// Draws a celgraph WGSL export with WebGPU, from its manifest, shaders and textures and a mesh.

/**
 * @typedef {[number, number, number]} Vec3
 * @typedef {'shadow' | 'depth' | 'normals' | 'color'} TargetName
 * @typedef {{src_factor: GPUBlendFactor, dst_factor: GPUBlendFactor, operation: GPUBlendOperation}} Blend
 * @typedef {{reference: number, mask: number, compare: GPUCompareFunction, pass_op: GPUStencilOperation,
 *   fail_op: GPUStencilOperation, depth_fail_op: GPUStencilOperation}} Stencil
 * @typedef {{part: number, target: TargetName, vertex_entry: string, fragment_entry: string, cull_mode: GPUCullMode,
 *   blend: {color: Blend, alpha: Blend} | null, color_write: boolean, depth_write: boolean,
 *   depth_compare: GPUCompareFunction, stencil?: Stencil, part_uniform: number[]}} Draw
 * @typedef {{binding: number, file: string, color_space: string, mips: boolean, stages: string[], sampler: {binding: number,
 *   address_mode_u: GPUAddressMode, address_mode_v: GPUAddressMode, filter: GPUFilterMode, max_anisotropy: number}}} Texture
 * @typedef {{name: string, type: string, offset: number, default: number[], range: [number, number] | null,
 *   options: string[], section: string, help: string}} Parameter
 * @typedef {{entry_points: Record<string, {file: string}>, bindings: {group: number, binding: number}[],
 *   parameters: Parameter[], textures: Texture[]}} Shader
 * @typedef {{shader: string, first_index: number, index_count: number, params: number[] | null, overrides: string[],
 *   textures: Texture[]}} Part
 * @typedef {{title: string, shaders: Record<string, Shader>,
 *   vertex: {stride: number, attributes: {location: number, format: GPUVertexFormat, offset: number}[]},
 *   targets: Record<TargetName, {color: GPUTextureFormat | null, depth_stencil: GPUTextureFormat, samples: number,
 *     size?: number, clear?: number}>,
 *   model: {licence: string | null, mesh: {vertices: string, indices: string}, background: Vec3, animated: boolean,
 *     camera: {target: Vec3, half_height: number, fov: number, reach: number},
 *     finish: {shader: string, uniform: number[], bloom_spread: number, lut: string | null},
 *     stage: {shader: string, uniform: number[]} | null,
 *     light: number[], head: number[], world: number[], parts: Part[], draws: Draw[]}}} Manifest
 */

/** Where `time` is in the `world` uniform, in floats. */
const TIME = 72;
const BLIT = `
  @group(0) @binding(0) var source: texture_2d<f32>;
  @vertex fn cover(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return vec4f(vec2f(f32(index & 1u), f32(index >> 1u)) * 4.0 - 1.0, 0.0, 1.0);
  }
  @fragment fn halve(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
    let near = 2u * vec2u(pixel.xy);
    let far = min(near + 1u, textureDimensions(source) - 1u);
    return (textureLoad(source, near, 0) + textureLoad(source, far, 0)
      + textureLoad(source, vec2u(near.x, far.y), 0) + textureLoad(source, vec2u(far.x, near.y), 0)) / 4.0;
  }`;

/** @param {string} selector */
const element = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));
/** @type {Record<string, string>} */
const files = JSON.parse(element('#files').textContent ?? '');
/** @param {string} name */
const bytes = (name) => Uint8Array.from(atob(files[name]), (letter) => letter.charCodeAt(0));
/** @param {string} name */
const text = (name) => new TextDecoder().decode(bytes(name));
/** @type {Manifest} */
const manifest = JSON.parse(text('manifest.json'));
const { model } = manifest;
const canvas = /** @type {HTMLCanvasElement} */ (element('canvas'));
const orbit = { azimuth: 0, elevation: 0, zoom: 1 };

/**
 * The `camera` uniform. Matrices are column by column, and clip depth runs from 0 to 1.
 * @param {number} width @param {number} height
 */
function cameraUniform(width, height) {
  const { target, fov, reach } = model.camera;
  const aspect = width / height;
  const halfHeight = (model.camera.half_height * orbit.zoom) / Math.min(aspect, 1);
  const focal = 1 / Math.tan((fov * Math.PI) / 360);
  const distance = halfHeight * focal;
  /** @type {(azimuth: number, elevation: number) => number[]} */
  const toward = (azimuth, elevation) => [Math.sin(azimuth) * Math.cos(elevation), Math.sin(elevation), Math.cos(azimuth) * Math.cos(elevation)];
  const back = toward(orbit.azimuth, orbit.elevation);
  const axes = [toward(orbit.azimuth + Math.PI / 2, 0), toward(orbit.azimuth, orbit.elevation + Math.PI / 2), back];
  const eye = target.map((place, axis) => place + back[axis] * distance);
  const shift = axes.map((row) => -row.reduce((sum, value, axis) => sum + value * eye[axis], 0));
  const view = [...[0, 1, 2].map((axis) => [...axes.map((row) => row[axis]), 0]), [...shift, 1]];
  const [near, far] = [Math.max(distance - reach, 0.05 * distance), distance + reach];
  const projected = view.map(([x, y, z, w]) => [(x * focal) / aspect, y * focal, ((z + near * w) * far) / (near - far), -z]);
  return [...view.flat(), ...projected.flat(), ...eye, 0, ...back.map((value) => -value), fov, width, height, halfHeight, 0];
}

/** @param {GPUDevice} device */
async function play(device) {
  const { VERTEX, FRAGMENT } = GPUShaderStage;
  const drawable = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING;
  /** @type {(usage: number, data: Uint8Array<ArrayBuffer> | Float32Array<ArrayBuffer>) => GPUBuffer} */
  const buffer = (usage, data) => {
    const made = device.createBuffer({ size: Math.max(16, data.byteLength), usage: usage | GPUBufferUsage.COPY_DST });
    device.queue.writeBuffer(made, 0, data);
    return made;
  };
  /** @param {number[]} floats */
  const uniform = (floats) => buffer(GPUBufferUsage.UNIFORM, new Float32Array(floats));
  /** @type {(layout: GPUBindGroupLayout, resources: GPUBindingResource[]) => GPUBindGroup} */
  const bind = (layout, resources) => device.createBindGroup({ layout, entries: resources.map((resource, binding) => ({ binding, resource })) });
  /** @type {(format: GPUTextureFormat, size: number[], sampleCount: number) => GPUTexture} */
  const target = (format, size, sampleCount) => device.createTexture({ format, size, sampleCount, usage: drawable });

  const blitModule = device.createShaderModule({ code: BLIT });
  /** @type {Map<string, GPURenderPipeline>} */
  const pipelines = new Map();
  /** @type {(key: unknown, describe: () => GPURenderPipelineDescriptor) => GPURenderPipeline} */
  const pipelineFor = (key, describe) => {
    const pipeline = pipelines.get(JSON.stringify(key)) ?? device.createRenderPipeline(describe());
    pipelines.set(JSON.stringify(key), pipeline);
    return pipeline;
  };
  /** @type {(encoder: GPUCommandEncoder, entryPoint: string, from: GPUTextureView, view: GPUTextureView, format: GPUTextureFormat) => void} */
  const blit = (encoder, entryPoint, from, view, format) => {
    const pipeline = pipelineFor([entryPoint, format], () => ({ layout: 'auto', vertex: { module: blitModule }, fragment: { module: blitModule, entryPoint, targets: [{ format }] } }));
    const pass = encoder.beginRenderPass({ colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store' }] });
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, bind(pipeline.getBindGroupLayout(0), [from]));
    pass.draw(3);
    pass.end();
  };

  /** @param {Pick<Texture, 'file' | 'color_space' | 'mips'>} described */
  const upload = async ({ file, color_space, mips }) => {
    // Maps keep data under zero alpha, and the manifest decides their colour space.
    const source = await createImageBitmap(new Blob([bytes(file)]), { premultiplyAlpha: 'none', colorSpaceConversion: 'none' });
    const size = [source.width, source.height];
    const format = color_space === 'srgb' ? 'rgba8unorm-srgb' : 'rgba8unorm';
    const mipLevelCount = mips ? 32 - Math.clz32(Math.max(...size)) : 1;
    const texture = device.createTexture({ size, format, mipLevelCount, usage: drawable | GPUTextureUsage.COPY_DST });
    device.queue.copyExternalImageToTexture({ source }, { texture }, size);
    const encoder = device.createCommandEncoder();
    /** @param {number} baseMipLevel */
    const level = (baseMipLevel) => texture.createView({ baseMipLevel, mipLevelCount: 1 });
    for (let index = 1; index < mipLevelCount; index++) blit(encoder, 'halve', level(index - 1), level(index), format);
    device.queue.submit([encoder.finish()]);
    return texture.createView();
  };
  /** @type {Map<string, Promise<GPUTextureView>>} */
  const uploads = new Map();
  /** @param {Texture} described @returns {Promise<GPUBindingResource[]>} */
  const textureAndSampler = async (described) => {
    const key = [described.file, described.color_space, described.mips].join();
    const view = uploads.get(key) ?? upload(described);
    uploads.set(key, view);
    const { address_mode_u: addressModeU, address_mode_v: addressModeV, filter, max_anisotropy: maxAnisotropy } = described.sampler;
    return [await view, device.createSampler({ addressModeU, addressModeV, magFilter: filter, minFilter: filter, mipmapFilter: filter, maxAnisotropy })];
  };

  /** @param {number} count @returns {GPUBindGroupLayoutEntry[]} */
  const uniformEntries = (count) => Array.from({ length: count }, (_, binding) => ({ binding, visibility: VERTEX | FRAGMENT, buffer: {} }));
  const sceneLayout = device.createBindGroupLayout({ entries: uniformEntries(4) });
  /** @type {GPUBindGroupLayoutEntry[]} */
  const screenEntries = [
    { binding: 0, visibility: FRAGMENT, texture: { sampleType: 'unfilterable-float', multisampled: true } },
    { binding: 1, visibility: FRAGMENT, texture: { sampleType: 'depth' } },
    { binding: 2, visibility: FRAGMENT, sampler: { type: 'comparison' } },
    { binding: 3, visibility: FRAGMENT, texture: { sampleType: 'unfilterable-float', multisampled: true } },
  ];
  const programs = Object.fromEntries(Object.entries(manifest.shaders).map(([name, shader]) => {
    const sampled = shader.textures.flatMap(({ binding, sampler, stages }) => {
      const visibility = (stages.includes('vertex') ? VERTEX : 0) | (stages.includes('fragment') ? FRAGMENT : 0);
      return [{ binding, visibility, texture: {} }, { binding: sampler.binding, visibility, sampler: {} }];
    });
    const material = device.createBindGroupLayout({ entries: [...uniformEntries(2), ...sampled] });
    const reads = screenEntries.filter((entry) => shader.bindings.some(({ group, binding }) => group === 2 && binding === entry.binding));
    const screen = device.createBindGroupLayout({ entries: reads });
    const module = device.createShaderModule({ code: text(Object.values(shader.entry_points)[0].file) });
    return [name, { module, material, screen, reads, layout: device.createPipelineLayout({ bindGroupLayouts: [sceneLayout, material, screen] }) }];
  }));

  /** @param {Draw} draw @param {string} shader @returns {GPURenderPipelineDescriptor} */
  const describePipeline = (draw, shader) => {
    const [{ module, layout }, into, { stencil }] = [programs[shader], manifest.targets[draw.target], draw];
    /** @param {Blend} blend */
    const component = (blend) => ({ srcFactor: blend.src_factor, dstFactor: blend.dst_factor, operation: blend.operation });
    const blend = draw.blend ? { color: component(draw.blend.color), alpha: component(draw.blend.alpha) } : undefined;
    const face = stencil && { compare: stencil.compare, passOp: stencil.pass_op, failOp: stencil.fail_op, depthFailOp: stencil.depth_fail_op };
    const attributes = manifest.vertex.attributes.map(({ location, format, offset }) => ({ shaderLocation: location, format, offset }));
    return {
      layout,
      vertex: { module, entryPoint: draw.vertex_entry, buffers: [{ arrayStride: manifest.vertex.stride, attributes }] },
      fragment: { module, entryPoint: draw.fragment_entry, targets: into.color ? [{ format: into.color, blend, writeMask: draw.color_write ? 15 : 0 }] : [] },
      primitive: { cullMode: draw.cull_mode },
      multisample: { count: into.samples },
      depthStencil: {
        format: into.depth_stencil, depthWriteEnabled: draw.depth_write, depthCompare: draw.depth_compare,
        stencilFront: face, stencilBack: face, stencilReadMask: stencil?.mask, stencilWriteMask: stencil?.mask,
      },
    };
  };
  const params = model.parts.map((part) => uniform(part.params ?? []));
  const draws = await Promise.all(model.draws.map(async (draw) => {
    const part = model.parts[draw.part];
    const textures = (await Promise.all(part.textures.map(textureAndSampler))).flat();
    const material = bind(programs[part.shader].material, [{ buffer: uniform(draw.part_uniform) }, { buffer: params[draw.part] }, ...textures]);
    const pipeline = pipelineFor({ ...draw, part: part.shader, part_uniform: null }, () => describePipeline(draw, part.shader));
    return { draw, part, material, pipeline };
  }));

  const vertices = buffer(GPUBufferUsage.VERTEX, bytes(model.mesh.vertices));
  const indices = buffer(GPUBufferUsage.INDEX, bytes(model.mesh.indices));
  const [camera, lightCamera] = [0, 1].map(() => uniform(cameraUniform(1, 1)));
  const [light, head, world] = [model.light, model.head, model.world].map(uniform);
  const [scene, lightScene] = [camera, lightCamera].map((first) => bind(sceneLayout, [first, light, head, world].map((made) => ({ buffer: made }))));
  const shadowSampler = device.createSampler({ compare: 'less-equal', magFilter: 'linear', minFilter: 'linear' });
  const { shadow, depth, normals, color } = manifest.targets;
  const [depthFormat, normalsFormat, colorFormat] = /** @type {GPUTextureFormat[]} */ ([depth.color, normals.color, color.color]);
  const shadowMap = target(shadow.depth_stencil, [shadow.size ?? 1, shadow.size ?? 1], 1);
  const [noDepth, noShadow] = [target(depthFormat, [1, 1], depth.samples), target(shadow.depth_stencil, [1, 1], 1)];
  const noNormals = target(normalsFormat, [1, 1], normals.samples);
  const hasNormals = model.draws.some((draw) => draw.target === 'normals');
  const context = /** @type {GPUCanvasContext} */ (canvas.getContext('webgpu'));
  const format = navigator.gpu.getPreferredCanvasFormat();
  context.configure({ device, format });
  const drawStage = makeStage(device, sceneLayout, [shadowMap.createView(), shadowSampler], uniform);
  const lut = model.finish.lut ? await upload({ file: model.finish.lut, color_space: 'linear', mips: false }) : null;
  const finish = makeFinish(device, format, lut, uniform);
  /** @type {GPUTexture[]} */
  let sized = [];

  /** @param {number} seconds */
  const frame = (seconds) => {
    const size = [canvas.clientWidth, canvas.clientHeight].map((side) => Math.max(1, Math.round(side * devicePixelRatio)));
    if (sized[0]?.width !== size[0] || sized[0].height !== size[1]) {
      [canvas.width, canvas.height] = size;
      sized.forEach((texture) => texture.destroy());
      sized = [target(colorFormat, size, color.samples), target(colorFormat, size, 1), target(depthFormat, size, depth.samples), target(color.depth_stencil, size, color.samples)];
      if (hasNormals) sized.push(target(normalsFormat, size, normals.samples));
    }
    const [samples, resolved, eyeDepth, depthStencil, viewNormals = noNormals] = sized;
    const floats = new Float32Array(cameraUniform(size[0], size[1]));
    device.queue.writeBuffer(camera, 0, floats);
    // The shadow pass sees the same camera, but for its view_projection, which is the light's shadow_matrix.
    floats.set(model.light.slice(0, 16), 16);
    device.queue.writeBuffer(lightCamera, 0, floats);
    device.queue.writeBuffer(world, 4 * TIME, new Float32Array([seconds]));
    const encoder = device.createCommandEncoder();
    /** @type {(name: TargetName, colors: Omit<GPURenderPassColorAttachment, 'loadOp' | 'storeOp'>[], into: GPUTexture, written: GPUTexture[]) => void} */
    const run = (name, colors, into, written) => {
      /** @type {Partial<GPURenderPassDepthStencilAttachment>} */
      const stencil = name === 'shadow' ? {} : { stencilLoadOp: 'clear', stencilStoreOp: 'store' };
      const pass = encoder.beginRenderPass({
        colorAttachments: colors.map((attachment) => ({ ...attachment, loadOp: 'clear', storeOp: 'store' })),
        depthStencilAttachment: { view: into.createView(), depthClearValue: 1, depthLoadOp: 'clear', depthStoreOp: 'store', ...stencil },
      });
      const resources = [written[0].createView(), written[1].createView(), shadowSampler, written[2].createView()];
      pass.setVertexBuffer(0, vertices);
      pass.setIndexBuffer(indices, 'uint32');
      pass.setBindGroup(0, name === 'shadow' ? lightScene : scene);
      if (name === 'color') drawStage?.(pass);
      for (const { draw, part, material, pipeline } of draws.filter((each) => each.draw.target === name)) {
        const { screen, reads } = programs[part.shader];
        pass.setPipeline(pipeline);
        pass.setBindGroup(1, material);
        pass.setBindGroup(2, device.createBindGroup({ layout: screen, entries: reads.map(({ binding }) => ({ binding, resource: resources[binding] })) }));
        pass.setStencilReference(draw.stencil?.reference ?? 0);
        pass.drawIndexed(part.index_count, 1, part.first_index);
      }
      pass.end();
    };
    run('shadow', [], shadowMap, [noDepth, noShadow, noNormals]);
    run('depth', [{ view: eyeDepth.createView(), clearValue: [depth.clear ?? 0, 0, 0, 0] }], depthStencil, [noDepth, shadowMap, noNormals]);
    if (hasNormals) run('normals', [{ view: viewNormals.createView() }], depthStencil, [eyeDepth, shadowMap, noNormals]);
    // Alpha starts at 0, so that the finish can tell the background from what covers it.
    run('color', [{ view: samples.createView(), resolveTarget: resolved.createView(), clearValue: [...model.background, 0] }], depthStencil, [eyeDepth, shadowMap, viewNormals]);
    finish(encoder, resolved, context.getCurrentTexture());
    device.queue.submit([encoder.finish()]);
    canvas.dispatchEvent(new Event('drawn'));
  };

  let pending = false;
  const redraw = () => {
    if (pending) return;
    pending = true;
    requestAnimationFrame((milliseconds) => {
      pending = false;
      frame(model.animated ? milliseconds / 1000 : 0);
      if (model.animated) redraw();
    });
  };
  addControls((name, floats) => {
    model.parts.forEach((part, index) => {
      const field = manifest.shaders[part.shader]?.parameters.find((parameter) => parameter.name === name);
      if (field && !part.overrides.includes(name)) device.queue.writeBuffer(params[index], field.offset, new Float32Array(floats));
    });
    redraw();
  });
  addOrbit(redraw);
  new ResizeObserver(redraw).observe(canvas);
}

document.title = element('h1').textContent = manifest.title;
element('#licence').textContent = model.licence;
const status = element('#status');
try {
  const device = await (await navigator.gpu?.requestAdapter())?.requestDevice();
  if (device) {
    device.addEventListener('uncapturederror', (event) => (status.textContent = `The look could not be drawn: ${event.error.message}`));
    status.textContent = 'Drag to orbit, scroll to zoom.';
    await play(device);
  } else {
    status.textContent = 'Sorry, this page needs WebGPU, which this browser does not offer. A current Chrome, Edge, Safari or Firefox should show it.';
  }
} catch (error) {
  status.textContent = `The look could not be drawn: ${error}`;
}
