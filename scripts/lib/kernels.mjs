import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { fromRoot } from './paths.mjs';
import { whenChanged } from './stamp.mjs';

const FLAGS = ['-O3', '--noAssert', '--enable', 'simd', '--runtime', 'stub', '--use', 'abort='];

/** Compiles workers/kernels/NAME.ts to src/kernels/NAME.ts, a module whose default export is the wasm. */
export async function buildKernels() {
  const sources = readdirSync(fromRoot('workers/kernels')).filter((name) => name.endsWith('.ts'));
  mkdirSync(fromRoot('src/kernels'), { recursive: true });
  for (const name of sources) {
    const inputs = ['scripts/lib/kernels.mjs', 'workers/kernels/lib', `workers/kernels/${name}`];
    await whenChanged(`src/kernels/.${name}.stamp`, inputs, async () => {
      const base64 = Buffer.from(await compile(name)).toString('base64');
      const module = `export default Uint8Array.from(atob('${base64}'), (c) => c.charCodeAt(0));\n`;
      writeFileSync(fromRoot('src/kernels', name), module);
    });
  }
}

/** @param {string} name */
async function compile(name) {
  const { main } = await import('assemblyscript/asc');
  /** @type {Uint8Array | string | undefined} */
  let wasm;
  const { error, stderr } = await main(
    [name, '--baseDir', fromRoot('workers/kernels'), '--outFile', 'kernel.wasm', ...FLAGS],
    { writeFile: (_path, contents) => void (wasm = contents) },
  );
  if (error || !wasm) throw new Error(`Could not compile the kernel ${name}:\n${stderr}`);
  return wasm;
}
