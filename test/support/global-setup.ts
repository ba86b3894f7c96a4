import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fromRoot } from '../../scripts/lib/paths.mjs';

export default async function setup({ provide }) {
  // While a compiled module lives, V8 hands its code to any thread that compiles the same bytes.
  const wasm = readFileSync(fromRoot('node_modules/@duckdb/duckdb-wasm/dist/duckdb-eh.wasm'));
  globalThis.compiledDuckDb = await WebAssembly.compile(wasm);

  const workerBundles = mkdtempSync(join(tmpdir(), 'lauter-workers-'));
  provide('workerBundles', workerBundles);
  return () => rmSync(workerBundles, { recursive: true, force: true });
}
