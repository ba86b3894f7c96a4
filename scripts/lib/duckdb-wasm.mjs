// DuckDB exports 75,000 symbols for its extensions to link against, and every engine would spend a second
// on wiring them up. Lauter loads no extension, so it ships the same code without those exports.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { fromRoot } from './paths.mjs';
import { whenChanged } from './stamp.mjs';

const DIST = 'node_modules/@duckdb/duckdb-wasm/dist';
const HEADER_BYTES = 8;
const EXPORT_SECTION = 7;

export const BLOCKING_BINDINGS = fromRoot(DIST, 'duckdb-browser-blocking.mjs');
export const DUCKDB_WASM = fromRoot('.cache/duckdb/duckdb-eh.wasm');
/** Some static hosts take no file above 25 MiB. The `.bin` ending keeps them from decoding it on the way. */
export const GZIPPED_DUCKDB_WASM = `${DUCKDB_WASM}.bin`;

export function buildDuckDbWasm() {
  return whenChanged('.cache/duckdb/.stamp', ['package-lock.json', 'scripts/lib/duckdb-wasm.mjs'], () => {
    const wasm = readFileSync(fromRoot(DIST, 'duckdb-eh.wasm'));
    const script = readFileSync(BLOCKING_BINDINGS, 'utf8');
    const imported = WebAssembly.Module.imports(new WebAssembly.Module(wasm)).map(({ name }) => name);
    const used = new Set([...(script.match(/[\w$]+/g) ?? []), ...imported]);
    // The script calls C functions with an underscore in front, and builds the names of its trampolines.
    const slim = keepExports(
      wasm,
      (name) => used.has(name) || used.has(`_${name}`) || name.startsWith('dynCall_'),
    );
    mkdirSync(dirname(DUCKDB_WASM), { recursive: true });
    writeFileSync(DUCKDB_WASM, slim);
    writeFileSync(GZIPPED_DUCKDB_WASM, gzipSync(slim));
  });
}

/**
 * Rewrites the export section, whose entries are a name, a byte for the kind, and an index. Numbers are LEB128.
 * @param {Buffer} wasm
 * @param {(name: string) => boolean} isKept
 */
function keepExports(wasm, isKept) {
  let at = HEADER_BYTES;
  const readNumber = () => {
    for (let value = 0, scale = 1; ; scale *= 128) {
      value += (wasm[at] & 127) * scale;
      if (wasm[at++] < 128) return value;
    }
  };
  while (wasm[at++] !== EXPORT_SECTION) at = readNumber() + at;
  const before = wasm.subarray(0, at);
  const end = readNumber() + at;
  const kept = [];
  for (let count = readNumber(); count > 0; count--) {
    const start = at;
    const nameLength = readNumber();
    const name = wasm.toString('utf8', at, at + nameLength);
    at += nameLength + 1;
    readNumber();
    if (isKept(name)) kept.push(wasm.subarray(start, at));
  }
  const section = Buffer.concat([numberBytes(kept.length), ...kept]);
  return Buffer.concat([before, numberBytes(section.length), section, wasm.subarray(end)]);
}

/** @type {(value: number) => Buffer} */
const numberBytes = (value) =>
  Buffer.from(value < 128 ? [value] : [128 | (value & 127), ...numberBytes(value >> 7)]);
