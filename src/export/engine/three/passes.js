// What happens before the character is drawn: the scene's uniforms are set, and its depth and normals are drawn.
import * as THREE from 'three';

/** A mesh with nothing in it, which three.js visits before the character's own. */
export class FrameStart extends THREE.Mesh {
  /** @type {import('./materials.js').Uniforms} */
  uniforms = {
    cel_size: { value: new THREE.Vector2() },
    cel_corner: { value: new THREE.Vector2() },
    cel_head_center: { value: new THREE.Vector4() },
    cel_head_forward: { value: new THREE.Vector3() },
    cel_head_up: { value: new THREE.Vector3() },
    cel_fog: { value: new THREE.Vector4() },
    cel_time: { value: 0 },
    cel_before: { value: null },
  };
  /** @type {number | null} */
  time = null;
  #before = new THREE.Scene();
  #target = new THREE.WebGLRenderTarget(1, 1, { type: THREE.FloatType, minFilter: THREE.NearestFilter, magFilter: THREE.NearestFilter });
  /** @type {Map<THREE.SkinnedMesh, THREE.SkinnedMesh>} */
  #sources = new Map();
  #head;
  #radius;

  /**
   * @param {THREE.Object3D} head It is at the head's centre, and looks along its +Z.
   * @param {number} radius
   */
  constructor(head, radius) {
    super(new THREE.BufferGeometry(), new THREE.MeshBasicMaterial());
    this.#head = head;
    this.#radius = radius;
    this.frustumCulled = false;
    this.geometry.setDrawRange(0, 0);
  }

  /**
   * @param {THREE.SkinnedMesh} mesh It is drawn before the picture.
   * @param {THREE.SkinnedMesh} source It says where.
   */
  drawBefore(mesh, source) {
    mesh.matrixWorldAutoUpdate = false;
    mesh.matrixWorld = source.matrixWorld;
    this.#sources.set(mesh, source);
    this.#before.add(mesh);
  }

  /**
   * @param {THREE.WebGLRenderer} renderer
   * @param {THREE.Scene} scene
   * @param {THREE.Camera} camera
   */
  onBeforeRender(renderer, scene, camera) {
    const { uniforms } = this;
    const viewport = renderer.getCurrentViewport(new THREE.Vector4());
    uniforms.cel_size.value.set(viewport.z, viewport.w);
    uniforms.cel_time.value = this.time ?? performance.now() / 1000;
    const frame = this.#head.matrixWorld;
    uniforms.cel_head_center.value.setFromMatrixPosition(frame).setW(this.#radius * frame.getMaxScaleOnAxis());
    uniforms.cel_head_forward.value.setFromMatrixColumn(frame, 2).normalize();
    uniforms.cel_head_up.value.setFromMatrixColumn(frame, 1).normalize();
    uniforms.cel_fog.value.set(0, 0, 0, 0);
    if (scene.fog) {
      // Linear fog is half-way through at the same distance as this.
      const density = 'density' in scene.fog ? scene.fog.density : (2 * Math.LN2) / (scene.fog.near + scene.fog.far);
      uniforms.cel_fog.value.set(scene.fog.color.r, scene.fog.color.g, scene.fog.color.b, density);
    }
    if (this.#sources.size > 0) this.#drawDepth(renderer, camera, viewport);
    uniforms.cel_corner.value.set(viewport.x, viewport.y);
  }

  /**
   * @param {THREE.WebGLRenderer} renderer
   * @param {THREE.Camera} camera
   * @param {THREE.Vector4} viewport
   */
  #drawDepth(renderer, camera, viewport) {
    const target = renderer.getRenderTarget();
    const color = renderer.getClearColor(new THREE.Color());
    const alpha = renderer.getClearAlpha();
    const isInHeadset = renderer.xr.enabled;
    for (const [mesh, source] of this.#sources) {
      mesh.visible = source.visible;
      mesh.layers.mask = source.layers.mask;
    }
    this.uniforms.cel_corner.value.set(0, 0);
    this.#target.setSize(viewport.z, viewport.w);
    renderer.xr.enabled = false;
    renderer.setRenderTarget(this.#target);
    renderer.setClearColor(0x000000, 0);
    renderer.state.buffers.color.setMask(true);
    renderer.state.buffers.depth.setMask(true);
    renderer.clear();
    renderer.render(this.#before, camera);
    renderer.setClearColor(color, alpha);
    renderer.setRenderTarget(target);
    renderer.state.viewport(viewport);
    renderer.xr.enabled = isInHeadset;
    this.uniforms.cel_before.value = this.#target.texture;
  }

  dispose() {
    this.#target.dispose();
  }
}
