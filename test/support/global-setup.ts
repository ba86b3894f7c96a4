import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** One folder for the whole run, so that each worker is bundled once. */
export default function setup({ provide }) {
  const workerBundles = mkdtempSync(join(tmpdir(), 'lauter-workers-'));
  provide('workerBundles', workerBundles);
  return () => rmSync(workerBundles, { recursive: true, force: true });
}
