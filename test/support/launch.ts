import { createRequire } from 'node:module';
import { AsyncDuckDB, VoidLogger } from '@duckdb/duckdb-wasm';
import { ThreadWorker } from './thread-worker';

const fromDuckDb = (file) => createRequire(import.meta.url).resolve(`@duckdb/duckdb-wasm/dist/${file}`);

export async function launchDuckDb() {
  const worker = new ThreadWorker(fromDuckDb('duckdb-node-eh.worker.cjs'));
  const db = new AsyncDuckDB(new VoidLogger(), worker);
  await db.instantiate(fromDuckDb('duckdb-eh.wasm'));
  return { db, worker };
}
