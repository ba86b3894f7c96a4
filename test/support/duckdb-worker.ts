import { createDuckDB, NODE_RUNTIME, VoidLogger } from '@duckdb/duckdb-wasm/blocking';
import { expose } from 'comlink';
import { Session } from '../../src/engine/worker/session';

// It logs each error that it also throws.
console.log = () => {};

/** As workers/duckdb.ts, with DuckDB's bindings for Node. They read a file, so they get this one. */
async function instantiate(module) {
  WebAssembly.instantiate = async (_bytes, imports) => ({
    module,
    instance: new WebAssembly.Instance(module, imports),
  });
  const bundle = { mainModule: new URL(import.meta.url) };
  return (await createDuckDB({ mvp: bundle, eh: bundle }, new VoidLogger(), NODE_RUNTIME)).instantiate();
}

expose(new Session(instantiate));
