import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildDuckDbWasm } from '../../scripts/lib/duckdb-wasm.mjs';

export default async function setup({ provide }) {
  await buildDuckDbWasm();
  // One folder for the whole run, so that each worker is bundled once.
  const workerBundles = mkdtempSync(join(tmpdir(), 'lauter-workers-'));
  provide('workerBundles', workerBundles);
  return () => rmSync(workerBundles, { recursive: true, force: true });
}
