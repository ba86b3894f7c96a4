import { BROWSER_RUNTIME, createDuckDB, VoidLogger } from '@duckdb/duckdb-wasm/blocking';
import { expose } from 'comlink';
import { throwOnShortWrites } from '../src/engine/worker/access-handle';
import type { DirectReads } from '../src/engine/worker/direct-reads';
import { Session } from '../src/engine/worker/session';

// DuckDB logs each error that it also throws, even a cancel. The user sees those in their cell.
console.log = () => {};

throwOnShortWrites();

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
