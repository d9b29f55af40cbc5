// Turns the draws and textures of look.json into three.js's own materials and textures.
import * as THREE from 'three';

/** @typedef {{ src_factor: string, dst_factor: string, operation: string }} Blend */
/**
 * @typedef {object} Draw
 * @property {number} part
 * @property {string} node
 * @property {number} queue
 * @property {'shadow' | 'depth' | 'normals' | 'color'} target
 * @property {string} vertex_entry
 * @property {string} fragment_entry
 * @property {string} cull_mode
 * @property {{ color: Blend, alpha: Blend } | null} blend
 * @property {boolean} color_write
 * @property {boolean} depth_write
 * @property {string} depth_compare
 * @property {{ reference: number, mask: number, compare: string, pass_op: string, fail_op: string, depth_fail_op: string }} [stencil]
 * @property {Record<string, number | number[]>} uniforms
 */
/** @typedef {{ uniform: string, file: string, srgb: boolean, mips: boolean, wrap: string[], filter: string, anisotropy: number }} Image */
/** @typedef {Record<string, THREE.IUniform>} Uniforms */

/** From this queue on, a draw is see-through. */
const SEE_THROUGH = 3000;

/** @type {Record<string, THREE.Side>} */
const SIDES = { back: THREE.FrontSide, front: THREE.BackSide, none: THREE.DoubleSide };
/** @type {Record<string, THREE.Wrapping>} */
const WRAPS = { repeat: THREE.RepeatWrapping, clamp: THREE.ClampToEdgeWrapping, mirror: THREE.MirroredRepeatWrapping };
/** @type {Record<string, THREE.BlendingDstFactor>} */
const FACTORS = {
  'zero': THREE.ZeroFactor,
  'one': THREE.OneFactor,
  'src': THREE.SrcColorFactor,
  'one-minus-src': THREE.OneMinusSrcColorFactor,
  'src-alpha': THREE.SrcAlphaFactor,
  'one-minus-src-alpha': THREE.OneMinusSrcAlphaFactor,
  'dst': THREE.DstColorFactor,
  'one-minus-dst': THREE.OneMinusDstColorFactor,
  'dst-alpha': THREE.DstAlphaFactor,
  'one-minus-dst-alpha': THREE.OneMinusDstAlphaFactor,
};
/** @type {Record<string, THREE.BlendingEquation>} */
const OPERATIONS = {
  'add': THREE.AddEquation,
  'subtract': THREE.SubtractEquation,
  'reverse-subtract': THREE.ReverseSubtractEquation,
  'min': THREE.MinEquation,
  'max': THREE.MaxEquation,
};
/** @type {Record<string, [THREE.DepthModes, THREE.StencilFunc]>} */
const COMPARISONS = {
  'always': [THREE.AlwaysDepth, THREE.AlwaysStencilFunc],
  'never': [THREE.NeverDepth, THREE.NeverStencilFunc],
  'less': [THREE.LessDepth, THREE.LessStencilFunc],
  'equal': [THREE.EqualDepth, THREE.EqualStencilFunc],
  'less-equal': [THREE.LessEqualDepth, THREE.LessEqualStencilFunc],
  'greater': [THREE.GreaterDepth, THREE.GreaterStencilFunc],
  'not-equal': [THREE.NotEqualDepth, THREE.NotEqualStencilFunc],
  'greater-equal': [THREE.GreaterEqualDepth, THREE.GreaterEqualStencilFunc],
};
/** @type {Record<string, THREE.StencilOp>} */
const STENCIL_OPERATIONS = {
  'keep': THREE.KeepStencilOp,
  'zero': THREE.ZeroStencilOp,
  'replace': THREE.ReplaceStencilOp,
  'invert': THREE.InvertStencilOp,
  'increment-clamp': THREE.IncrementStencilOp,
  'decrement-clamp': THREE.DecrementStencilOp,
  'increment-wrap': THREE.IncrementWrapStencilOp,
  'decrement-wrap': THREE.DecrementWrapStencilOp,
};

/**
 * @param {Image} image
 * @param {string} url
 */
export async function loadTexture(image, url) {
  const texture = await new THREE.TextureLoader().loadAsync(url).catch(() => {
    throw new Error(`${url} cannot be loaded. Copy the whole of the exported folder.`);
  });
  const isSmooth = image.filter === 'linear';
  texture.flipY = false;
  texture.colorSpace = image.srgb ? THREE.SRGBColorSpace : THREE.NoColorSpace;
  texture.wrapS = WRAPS[image.wrap[0]];
  texture.wrapT = WRAPS[image.wrap[1]];
  texture.anisotropy = image.anisotropy;
  texture.generateMipmaps = image.mips;
  texture.magFilter = isSmooth ? THREE.LinearFilter : THREE.NearestFilter;
  texture.minFilter = texture.magFilter;
  if (image.mips) texture.minFilter = isSmooth ? THREE.LinearMipmapLinearFilter : THREE.NearestMipmapNearestFilter;
  return texture;
}

/**
 * @param {Draw} draw
 * @param {{ vertex: string, fragment: string }} sources
 * @param {Uniforms} shared The part's and the character's. Each is one object for all of their draws.
 */
export function makeMaterial(draw, sources, shared) {
  const own = Object.fromEntries(Object.entries(draw.uniforms).map(([name, value]) => [name, { value }]));
  const pass = { color: 'CEL_PICTURE', shadow: 'CEL_SHADOW', depth: 'CEL_BEFORE', normals: 'CEL_BEFORE' }[draw.target];
  const attributes = { USE_TANGENT: '', USE_UV1: '', USE_UV2: '', USE_UV3: '', USE_COLOR_ALPHA: '' };
  const material = new THREE.ShaderMaterial({
    name: draw.node,
    vertexShader: `invariant gl_Position;\n#define CEL_ENTRY ${draw.vertex_entry}\n${sources.vertex}`,
    fragmentShader: `#define CEL_ENTRY ${draw.fragment_entry}\n${sources.fragment}`,
    defines: { ...attributes, [pass]: '' },
    uniforms: { ...THREE.UniformsUtils.clone(THREE.UniformsLib.lights), ...shared, ...own },
    lights: true,
    side: SIDES[draw.cull_mode],
    shadowSide: THREE.DoubleSide,
    transparent: draw.target === 'color' && draw.queue >= SEE_THROUGH,
    blending: THREE.NoBlending,
    colorWrite: draw.color_write || draw.target === 'shadow',
    depthWrite: draw.depth_write,
    depthFunc: COMPARISONS[draw.depth_compare][0],
  });
  if (draw.blend) {
    material.blending = THREE.CustomBlending;
    material.blendSrc = FACTORS[draw.blend.color.src_factor];
    material.blendDst = FACTORS[draw.blend.color.dst_factor];
    material.blendEquation = OPERATIONS[draw.blend.color.operation];
    material.blendSrcAlpha = FACTORS[draw.blend.alpha.src_factor];
    material.blendDstAlpha = FACTORS[draw.blend.alpha.dst_factor];
    material.blendEquationAlpha = OPERATIONS[draw.blend.alpha.operation];
  }
  if (draw.stencil?.mask) {
    material.stencilWrite = true;
    material.stencilRef = draw.stencil.reference;
    material.stencilFuncMask = draw.stencil.mask;
    material.stencilWriteMask = draw.stencil.mask;
    material.stencilFunc = COMPARISONS[draw.stencil.compare][1];
    material.stencilZPass = STENCIL_OPERATIONS[draw.stencil.pass_op];
    material.stencilFail = STENCIL_OPERATIONS[draw.stencil.fail_op];
    material.stencilZFail = STENCIL_OPERATIONS[draw.stencil.depth_fail_op];
  }
  return material;
}
