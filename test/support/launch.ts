import { readFileSync } from 'node:fs';
import { DUCKDB_WASM } from '../../scripts/lib/duckdb-wasm.mjs';
import { ThreadWorker } from './thread-worker';

export async function spawnDuckDb() {
  // Global, so that it outlasts a test file.
  globalThis.compiledDuckDb ??= new WebAssembly.Module(readFileSync(DUCKDB_WASM));
  const worker = new ThreadWorker(new URL('./duckdb-worker.ts', import.meta.url));
  return { worker, compiled: globalThis.compiledDuckDb };
}
