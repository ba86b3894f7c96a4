import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { fromRoot } from '../lib/paths.mjs';

const SUFFIX = '?gzipped';

/**
 * `import url from 'FILE?gzipped'` gives the address of a gzipped copy. DuckDB's 33 MiB is above
 * the file limit of some static hosts; the `.bin` ending keeps hosts from decoding it on the way.
 */
export function gzippedAsset() {
  return {
    name: 'gzipped-asset',
    enforce: 'pre',
    async resolveId(source, importer) {
      if (!source.endsWith(SUFFIX)) return null;
      const { id: original } = await this.resolve(source.slice(0, -SUFFIX.length), importer);
      const folder = fromRoot('.cache/gzipped', String(statSync(original).size));
      const copy = `${folder}/${basename(original)}.bin`;
      if (!existsSync(copy)) {
        mkdirSync(folder, { recursive: true });
        writeFileSync(copy, gzipSync(readFileSync(original)));
      }
      return `${copy}?url`;
    },
  };
}
