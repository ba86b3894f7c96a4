import { BROWSER_RUNTIME, createDuckDB, VoidLogger } from '@duckdb/duckdb-wasm/blocking';
import { expose } from 'comlink';
import type { DirectReads } from '../src/engine/worker/direct-reads';
import { Session } from '../src/engine/worker/session';

// DuckDB logs each error that it also throws, even a cancel. The user sees those in their cell.
console.log = () => {};

interface AccessHandle {
  write: (this: AccessHandle, bytes: Uint8Array, options: { at: number }) => number;
}

// On a full disk Chromium may report a write by its count alone. DuckDB ignores that, and leaves a corrupt file.
const { FileSystemSyncAccessHandle } = self as { FileSystemSyncAccessHandle?: { prototype: AccessHandle } };
if (FileSystemSyncAccessHandle) {
  const { write } = FileSystemSyncAccessHandle.prototype;
  FileSystemSyncAccessHandle.prototype.write = function (bytes, options) {
    if (write.call(this, bytes, options) === bytes.byteLength) return bytes.byteLength;
    throw new DOMException('There is no space left for the file.', 'QuotaExceededError');
  };
}

/** DuckDB insists on fetching and compiling a file, so it gets an empty one and a compiler that has the answer. */
async function instantiate(module: WebAssembly.Module, reads: DirectReads) {
  WebAssembly.instantiateStreaming = async (_response, imports) => ({
    module,
    instance: await WebAssembly.instantiate(module, imports),
  });
  const bundle = { mainModule: URL.createObjectURL(new Blob()), mainWorker: '' };
  const bindings = await createDuckDB(
    { mvp: bundle, eh: bundle },
    new VoidLogger(),
    reads.serve(BROWSER_RUNTIME),
  );
  return bindings.instantiate(() => {});
}

expose(new Session(instantiate));
