import { wrap } from 'comlink';
import gzippedWasmUrl from 'virtual:duckdb-wasm';
import scriptUrl from '../../../workers/duckdb?worker&url';
import { crashOf } from '../../compute/pool';
import { Database, type Launch } from '../../engine/database';
import type { Compiler } from '../../engine/worker/compiler';

let bundle: Promise<[script: string, compiled: WebAssembly.Module]> | undefined;

async function download(url: string): Promise<Blob> {
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok)
    throw new Error('The query engine could not be downloaded. Check the connection and try again.');
  return response.blob();
}

/** A worker from a blob inherits the page's content security policy, on any host. Only a build is one file. */
async function loadScript(): Promise<string> {
  if (import.meta.env.DEV) return scriptUrl;
  return URL.createObjectURL(new Blob([await download(scriptUrl)], { type: 'text/javascript' }));
}

async function compile(): Promise<WebAssembly.Module> {
  const worker = new Worker(new URL('../../../workers/compile.ts', import.meta.url), { type: 'module' });
  const compiling = download(gzippedWasmUrl).then((gzipped) =>
    wrap<Compiler>(worker).compileGzipped(gzipped),
  );
  return Promise.race([compiling, crashOf(worker)]).finally(() => worker.terminate());
}

/** All of a page's engines share DuckDB's code, and what has been optimised of it. */
export const launchDuckDb: Launch = async (endings) => {
  bundle ??= Promise.all([loadScript(), compile()]).catch((error: unknown) => {
    bundle = undefined;
    throw error;
  });
  const [script, compiled] = await bundle;
  return Database.startIn(new Worker(script, { type: 'module' }), compiled, endings);
};
