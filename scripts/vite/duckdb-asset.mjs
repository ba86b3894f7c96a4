import { buildDuckDbWasm, GZIPPED_DUCKDB_WASM } from '../lib/duckdb-wasm.mjs';

/**
 * `import url from 'virtual:duckdb-wasm'` gives the address of the gzipped engine.
 * @returns {import('vite').Plugin}
 */
export function duckDbAsset() {
  return {
    name: 'duckdb-asset',
    enforce: 'pre',
    async resolveId(source) {
      if (source !== 'virtual:duckdb-wasm') return null;
      await buildDuckDbWasm();
      return `${GZIPPED_DUCKDB_WASM}?url`;
    },
  };
}
