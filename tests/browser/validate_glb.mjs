// Checks a .glb with the Khronos Group's validator, and prints its errors and warnings as JSON.
import { readFileSync } from 'node:fs';
import { load } from './chromium.mjs';

const { issues } = await load('gltf-validator').validateBytes(new Uint8Array(readFileSync(process.argv[2])));
/** @type {{ severity: number }[]} */
const messages = issues.messages;
console.log(JSON.stringify(messages.filter(({ severity }) => severity < 2)));
