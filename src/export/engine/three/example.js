// The example page: the character under the look's own lights and finish, with a control for each parameter.
import * as THREE from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { GUI } from 'three/addons/libs/lil-gui.module.min.js';
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js';
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js';
import { RenderPass } from 'three/addons/postprocessing/RenderPass.js';
import { UnrealBloomPass } from 'three/addons/postprocessing/UnrealBloomPass.js';
import { loadCharacter } from './index.js';

/** @typedef {[number, number, number]} Triple */
/**
 * @typedef {object} Example
 * @property {{ position: Triple, target: Triple, fov: number }} camera
 * @property {number} reach The character's size, in metres.
 * @property {Triple} background
 * @property {{ direction: Triple, color: Triple, intensity: number }} sun
 * @property {boolean} shadows
 * @property {Triple[]} ambient
 * @property {{ position: Triple, color: Triple, intensity: number, range: number }[]} lamps
 * @property {{ color: Triple, density: number } | null} fog
 * @property {{ exposure: number, tone_mapping: string, bloom: number, bloom_threshold: number, bloom_spread: number }} finish
 */

/** @type {Record<string, THREE.ToneMapping>} */
const TONE_MAPPINGS = { aces: THREE.ACESFilmicToneMapping, neutral: THREE.NeutralToneMapping, linear: THREE.LinearToneMapping };
/** What three.js multiplies each of a light probe's coefficients by. */
const PROBE_SCALES = [0.886227, 1.023328, 1.023328, 1.023328, 0.858086, 0.858086, 0.247708, 0.858086, 0.429043];

/** @param {Example} example */
function makeScene(example) {
  const scene = new THREE.Scene();
  scene.background = new THREE.Color(...example.background);
  if (example.fog) scene.fog = new THREE.FogExp2(new THREE.Color(...example.fog.color), example.fog.density);

  const sun = new THREE.DirectionalLight(new THREE.Color(...example.sun.color), Math.PI * example.sun.intensity);
  sun.target.position.set(...example.camera.target);
  sun.position.set(...example.sun.direction).multiplyScalar(example.reach).add(sun.target.position);
  sun.castShadow = example.shadows;
  sun.shadow.mapSize.set(2048, 2048);
  const edge = 0.55 * example.reach;
  Object.assign(sun.shadow.camera, { left: -edge, right: edge, top: edge, bottom: -edge, near: 0, far: 2 * example.reach });

  const sky = new THREE.LightProbe();
  example.ambient.forEach((weight, index) => sky.sh.coefficients[index].set(...weight).multiplyScalar(Math.PI / PROBE_SCALES[index]));
  scene.add(sun, sun.target, sky);
  for (const { position, color, intensity, range } of example.lamps) {
    const lamp = new THREE.PointLight(new THREE.Color(...color), Math.PI * intensity, range);
    lamp.position.set(...position);
    scene.add(lamp);
  }
  return scene;
}

/** @param {import('./index.js').Character} character */
function addControls(character) {
  const panel = new GUI({ title: 'Parameters' }).close();
  /** @type {Map<string, GUI>} */
  const sections = new Map();
  for (const [name, { type, range, options, section, help }] of Object.entries(character.parameters)) {
    // The panel takes its labels as HTML.
    const folder = sections.get(section) ?? panel.addFolder('').close();
    folder.$title.textContent = section || 'Other';
    sections.set(section, folder);
    const value = character.get(name) ?? 0;
    const edited = { value: type === 'bool' ? value !== 0 : structuredClone(value) };
    let controls;
    if (type === 'color') controls = [folder.addColor(edited, 'value')];
    else if (Array.isArray(edited.value)) controls = edited.value.map((_, axis, list) => folder.add(/** @type {Record<number, number>} */ (list), axis));
    else if (type === 'enum') controls = [folder.add(/** @type {{ value: number }} */ (edited), 'value', options.map((_, index) => index))];
    else if (range && type !== 'bool') controls = [folder.add(/** @type {{ value: number }} */ (edited), 'value', ...range, type === 'int' ? 1 : undefined)];
    else controls = [folder.add(/** @type {{ value: number }} */ (edited), 'value')];
    for (const control of controls) {
      control.onChange(() => character.set(name, edited.value));
      control.$name.textContent = name;
      control.domElement.title = help;
      control.domElement.querySelectorAll('option').forEach((option, index) => (option.textContent = options[index]));
    }
  }
}

/** @type {{ title: string, example: Example }} */
const { title, example } = await (await fetch(new URL('look.json', import.meta.url))).json();
const { finish } = example;
export const character = await loadCharacter();
export const scene = makeScene(example).add(character.object);
export const camera = new THREE.PerspectiveCamera(example.camera.fov, 1, example.reach / 50, example.reach * 50);
export const renderer = new THREE.WebGLRenderer({ antialias: true, stencil: true });
renderer.shadowMap.enabled = example.shadows;
renderer.toneMapping = TONE_MAPPINGS[finish.tone_mapping];
renderer.toneMappingExposure = finish.exposure;
camera.position.set(...example.camera.position);
export const orbit = new OrbitControls(camera, renderer.domElement);
orbit.target.set(...example.camera.target);

// Drawing into a half-float target makes lines and see-through parts blend in linear light, as in celgraph.
const target = new THREE.WebGLRenderTarget(1, 1, { type: THREE.HalfFloatType, samples: 4, stencilBuffer: true });
export const composer = new EffectComposer(renderer, target);
composer.addPass(new RenderPass(scene, camera));
if (finish.bloom > 0) composer.addPass(new UnrealBloomPass(new THREE.Vector2(), 0.25 * finish.bloom, finish.bloom_spread, finish.bloom_threshold));
composer.addPass(new OutputPass());

function fit() {
  for (const sized of [renderer, composer]) {
    sized.setPixelRatio(devicePixelRatio);
    sized.setSize(innerWidth, innerHeight);
  }
  camera.aspect = innerWidth / innerHeight;
  camera.updateProjectionMatrix();
}

fit();
addEventListener('resize', fit);
addControls(character);
document.title = title;
document.getElementById('status')?.replaceWith(renderer.domElement);
renderer.setAnimationLoop(() => {
  orbit.update();
  composer.render();
});
