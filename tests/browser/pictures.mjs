// Draws a list of jobs with an outside renderer, all in one run of Chromium.
// Space is right-handed with Y up, in metres. The character faces +Z and has its left hand at +X.
// A picture is an sRGB PNG with straight alpha. It has a transparent background, MSAA and no tone mapping.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { launch, load } from './chromium.mjs';

/** @typedef {[number, number, number]} Triple */
/**
 * @typedef {object} Job
 * @property {string} model
 * @property {string} output
 * @property {[number, number]} size
 * @property {Triple} eye
 * @property {Triple} target
 * @property {number} fov The vertical field of view, in degrees.
 * @property {Triple} light The direction toward the light.
 */
/** @typedef {{ url: string, near: number, far: number }} Stage The model's address and the camera's range in metres. */

/** Every request is answered from the disk, so this name is never looked up. */
const origin = 'https://files.invalid';

/**
 * @param {string} file
 * @param {Record<string, number>} counts How many numbers each of the renderer's own fields holds.
 */
function readJobs(file, counts) {
  const jobs = JSON.parse(readFileSync(file, 'utf8'));
  if (!Array.isArray(jobs)) throw new Error('This is not a list of jobs.');
  for (const [index, job] of jobs.entries()) {
    for (const name of ['model', 'output']) {
      if (typeof job?.[name] !== 'string') throw new Error(`Job ${index} needs a path in "${name}".`);
    }
    for (const [name, count] of Object.entries({ size: 2, eye: 3, target: 3, fov: 1, light: 3, ...counts })) {
      const numbers = count === 1 ? [job[name]] : job[name];
      if (numbers?.length !== count || !Array.from(numbers).every(Number.isFinite)) {
        throw new Error(`Job ${index} needs ${count === 1 ? 'a number' : `${count} numbers`} in "${name}".`);
      }
    }
    if (!existsSync(job.model)) throw new Error(`There is no model at ${job.model}.`);
  }
  return jobs;
}

/**
 * Opens a page that has `draw` and the packages that it imports. Its failures are added to `problems`.
 * @param {import('playwright-core').Browser} browser
 * @param {Function} draw
 * @param {string[]} problems
 */
async function openPage(browser, draw, problems) {
  /** @type {typeof import('esbuild')} */
  const { build } = load('esbuild');
  // A browser cannot load babylon-mmd unbundled, because its imports leave out the ".js".
  const stdin = { contents: `globalThis.draw = ${draw}`, resolveDir: process.env.CELGRAPH_NODE_TOOLS };
  const { outputFiles } = await build({ stdin, bundle: true, write: false, logLevel: 'silent' });
  const page = await browser.newPage();
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  await page.route('**/*', (route) => {
    const url = new URL(route.request().url());
    if (url.origin !== origin) return route.abort();
    if (url.pathname === '/') return route.fulfill({ contentType: 'text/html', body: '<!doctype html><meta charset="utf-8"><script src="draw.js"></script>' });
    if (url.pathname === '/draw.js') return route.fulfill({ contentType: 'text/javascript', body: outputFiles[0].text });
    const path = fileURLToPath(`file://${url.pathname}`);
    return route.fulfill({ path }).catch(() => {
      problems.push(`${path} cannot be read.`);
      return route.fulfill({ status: 404 });
    });
  });
  await page.goto(origin);
  return page;
}

/**
 * Draws the jobs in the file that the command line names, and exits with a message at the first failure.
 * @template {Job} T
 * @param {Record<string, number>} counts How many numbers each of the renderer's own fields holds.
 * @param {(job: T & Stage) => Promise<string>} draw Gives a data URL. It runs in the page and sees nothing of its module.
 */
export async function drawJobs(counts, draw) {
  let subject = basename(process.argv[1]);
  /** @type {string[]} */
  const problems = [];
  /** @param {unknown} error */
  const fail = (error) => {
    console.error(`${subject}: ${[...problems, error instanceof Error ? error.message : error].join('\n')}`);
    // Playwright ends its browser when the process exits.
    process.exit(1);
  };
  try {
    if (process.argv.length !== 3) throw new Error('Give one argument, a JSON file with a list of jobs.');
    if (!process.env.CELGRAPH_NODE_TOOLS) throw new Error('Run need_browser from tools/common.sh first.');
    subject = process.argv[2];
    /** @type {T[]} */
    const jobs = readJobs(subject, counts);
    const browser = await launch();
    const page = await openPage(browser, draw, problems);
    for (const job of jobs) {
      subject = job.model;
      const timer = setTimeout(fail, 240_000, 'It was not drawn within four minutes.');
      const distance = Math.hypot(...job.eye.map((value, axis) => value - job.target[axis]));
      const stage = { url: origin + pathToFileURL(job.model).pathname, near: distance / 20, far: distance * 100 };
      /** @type {string} */
      const picture = await page.evaluate(`draw(${JSON.stringify({ ...job, ...stage })})`);
      clearTimeout(timer);
      // The loaders carry on without a texture, which would make a wrong picture to compare with.
      if (problems.length) throw new Error('It was not drawn in full.');
      writeFileSync(job.output, Buffer.from(picture.split(',')[1], 'base64'));
    }
    await browser.close();
  } catch (error) {
    fail(error);
  }
}
