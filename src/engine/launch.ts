import { AsyncDuckDB, VoidLogger } from '@duckdb/duckdb-wasm';
import workerUrl from '@duckdb/duckdb-wasm/dist/duckdb-browser-eh.worker.js?url';
import gzippedWasmUrl from '@duckdb/duckdb-wasm/dist/duckdb-eh.wasm?gzipped';

let wasmUrl: Promise<string> | undefined;

async function unpackWasm(): Promise<string> {
  const response = await fetch(gzippedWasmUrl).catch(() => undefined);
  if (!response?.ok || !response.body) {
    throw new Error('The query engine could not be downloaded. Check the connection and try again.');
  }
  const unpacked = response.body.pipeThrough(new DecompressionStream('gzip'));
  const headers = { 'content-type': 'application/wasm' };
  return URL.createObjectURL(await new Response(unpacked, { headers }).blob());
}

/** Starts a DuckDB in a worker of its own. The caller opens a database in it, and terminates it. */
export async function launchDuckDb(): Promise<{ db: AsyncDuckDB; worker: Worker }> {
  wasmUrl ??= unpackWasm().catch((error: unknown) => {
    wasmUrl = undefined;
    throw error;
  });
  const wasm = await wasmUrl;
  const worker = new Worker(workerUrl);
  const db = new AsyncDuckDB(new VoidLogger(), worker);
  await db.instantiate(wasm);
  return { db, worker };
}
