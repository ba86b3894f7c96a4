import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fromRoot } from './paths.mjs';

/** @param {string} path @returns {string[]} */
function filesUnder(path) {
  if (!existsSync(fromRoot(path))) return [];
  if (!statSync(fromRoot(path)).isDirectory()) return [path];
  return readdirSync(fromRoot(path))
    .sort()
    .flatMap((name) => filesUnder(`${path}/${name}`));
}

/**
 * A digest of the names and contents of these files and folders.
 * @param {string[]} paths
 */
export function digestOf(paths) {
  const hash = createHash('sha256');
  for (const file of paths.flatMap(filesUnder)) hash.update(file).update(readFileSync(fromRoot(file)));
  return hash.digest('hex').slice(0, 16);
}

/**
 * Runs `make` unless the stamp file shows that it last ran on the same inputs.
 * @param {string} stampPath
 * @param {string[]} inputs
 * @param {() => unknown} make
 */
export async function whenChanged(stampPath, inputs, make) {
  const stamp = fromRoot(stampPath);
  const digest = digestOf(inputs);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  await make();
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, digest);
}
