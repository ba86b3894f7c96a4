import { AsyncDuckDB, VoidLogger } from '@duckdb/duckdb-wasm';
import scriptUrl from '@duckdb/duckdb-wasm/dist/duckdb-browser-eh.worker.js?url';
import gzippedWasmUrl from '@duckdb/duckdb-wasm/dist/duckdb-eh.wasm?gzipped';

// DuckDB logs each error that it also throws, even a cancel. The user sees those in their cell.
const QUIET = 'console.log = () => {};\n';

// On a full disk Chromium may report a write by its count alone. DuckDB ignores that, and leaves a corrupt file.
const CHECKED_WRITES = `if (self.FileSystemSyncAccessHandle) {
  const { write } = FileSystemSyncAccessHandle.prototype;
  FileSystemSyncAccessHandle.prototype.write = function (bytes, options) {
    if (write.call(this, bytes, options) === bytes.byteLength) return bytes.byteLength;
    throw new DOMException('There is no space left for the file.', 'QuotaExceededError');
  };
}\n`;

let bundle: Promise<[script: string, wasm: string]> | undefined;

async function download(url: string): Promise<Blob> {
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok)
    throw new Error('The query engine could not be downloaded. Check the connection and try again.');
  return response.blob();
}

/** A worker from a blob inherits the page's content security policy, on any host. */
async function loadScript(): Promise<string> {
  return URL.createObjectURL(
    new Blob([QUIET, CHECKED_WRITES, await download(scriptUrl)], { type: 'text/javascript' }),
  );
}

async function loadWasm(): Promise<string> {
  const unpacked = (await download(gzippedWasmUrl)).stream().pipeThrough(new DecompressionStream('gzip'));
  const headers = { 'content-type': 'application/wasm' };
  return URL.createObjectURL(await new Response(unpacked, { headers }).blob());
}

/** Starts a DuckDB in a worker of its own. The caller opens a database in it, and terminates it. */
export async function launchDuckDb(): Promise<{ db: AsyncDuckDB; worker: Worker }> {
  bundle ??= Promise.all([loadScript(), loadWasm()]).catch((error: unknown) => {
    bundle = undefined;
    throw error;
  });
  const [script, wasm] = await bundle;
  const worker = new Worker(script);
  const db = new AsyncDuckDB(new VoidLogger(), worker);
  await db.instantiate(wasm);
  return { db, worker };
}
