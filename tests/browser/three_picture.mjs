// Opens the example pages of three.js exports, and saves pictures of them. Any error in a page fails the run.
// The one argument is a JSON list of jobs.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchForWebGl, load } from './chromium.mjs';

/** @typedef {[number, number, number]} Triple */
/** @typedef {{ output: string, eye: Triple, target: Triple, light: Triple, head_turn: number }} Shot The turn is in radians. */
/** @typedef {{ project: string, size: [number, number], shots: Shot[] }} Job */

/** Every request is answered from the disk, so no name is ever looked up. */
const origin = 'https://files.invalid';
const three = join(load.resolve('three'), '../..');

/**
 * It runs in the page.
 * @param {Shot} shot
 */
async function draw({ eye, target, light, head_turn }) {
  const address = '/example.js';
  const { character, scene, camera, renderer, composer } = await import(address);
  renderer.setAnimationLoop(null);
  character.setTime(0);
  camera.position.set(...eye);
  camera.lookAt(...target);
  const sun = scene.getObjectByProperty('isDirectionalLight', true);
  const reach = sun.position.distanceTo(sun.target.position);
  sun.position.set(...light).multiplyScalar(reach).add(sun.target.position);
  const rest = character.head.quaternion.clone();
  const up = camera.up.clone().applyQuaternion(character.head.getWorldQuaternion(rest.clone()).invert());
  character.head.rotateOnAxis(up, head_turn);
  composer.render();
  character.head.quaternion.copy(rest);
  return renderer.domElement.toDataURL();
}

/**
 * @param {import('playwright-core').Browser} browser
 * @param {Job} job
 */
async function run(browser, { project, size: [width, height], shots }) {
  const page = await browser.newPage({ viewport: { width, height } });
  /** @type {string[]} */
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => (message.type() === 'error' || message.text().includes('GL_INVALID')) && problems.push(message.text()));
  await page.route('**/*', (route) => {
    const url = new URL(route.request().url());
    const path = url.origin === origin ? join(project, decodeURIComponent(url.pathname)) : join(three, url.pathname.replace(/^\/npm\/three@[\d.]+/, ''));
    return route.fulfill({ path, headers: { 'access-control-allow-origin': '*' } }).catch(() => route.fulfill({ status: 404 }));
  });
  // The page's own loop would draw frames that nobody looks at.
  await page.addInitScript('requestAnimationFrame = () => 0');
  await page.goto(`${origin}/index.html`);
  for (const shot of shots) {
    const picture = await page.evaluate(draw, shot).catch((error) => void problems.push(error.message));
    if (picture) writeFileSync(shot.output, Buffer.from(picture.split(',')[1], 'base64'));
  }
  await page.close();
  if (problems.length) {
    console.error(`${project}:\n${problems.slice(0, 4).join('\n').slice(0, 6000)}`);
    process.exitCode = 1;
  }
}

const browser = await launchForWebGl();
for (const job of JSON.parse(readFileSync(process.argv[2], 'utf8'))) await run(browser, job);
await browser.close();
