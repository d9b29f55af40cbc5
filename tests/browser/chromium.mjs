// Starts the system's Chromium with WebGPU or WebGL on its software device.
import { execSync } from 'node:child_process';
import { createRequire } from 'node:module';

/** Loads a package from the folder that `./test` installs them in. */
export const load = createRequire(`${process.env.CELGRAPH_NODE_TOOLS}/`);

/** @param {string[]} flags */
function launchWith(flags) {
  /** @type {typeof import('playwright-core')} */
  const { chromium } = load('playwright-core');
  const executablePath = execSync('command -v chromium').toString().trim();
  return chromium.launch({ executablePath, args: ['--disable-quic', '--use-angle=swiftshader', ...flags] });
}

export function launch() {
  // Without Vulkan the device works, but a canvas stays empty.
  return launchWith(['--enable-unsafe-webgpu', '--use-webgpu-adapter=swiftshader', '--enable-features=Vulkan', '--use-vulkan=swiftshader']);
}

export function launchForWebGl() {
  // A software device can take longer over one frame than Chromium allows.
  return launchWith(['--enable-unsafe-swiftshader', '--disable-gpu-watchdog']);
}
