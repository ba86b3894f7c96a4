import gzippedWasmUrl from 'virtual:duckdb-wasm';
import type { Compiler } from '../../workers/compile';
import scriptUrl from '../../workers/duckdb?worker&url';
import { withWorkers } from '../../workers/pool';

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

function compile(): Promise<WebAssembly.Module> {
  const spawn = () => new Worker(new URL('../../workers/compile.ts', import.meta.url), { type: 'module' });
  return withWorkers<Compiler, WebAssembly.Module>(
    { spawn, count: 1, atOnce: true, signal: new AbortController().signal },
    async ([compiler]) => compiler!.compileGzipped(await download(gzippedWasmUrl)),
  );
}

/** A worker for DuckDB, and the code for it to run. All workers share that code, and what has been optimised of it. */
export async function spawnDuckDb(): Promise<{ worker: Worker; compiled: WebAssembly.Module }> {
  bundle ??= Promise.all([loadScript(), compile()]).catch((error: unknown) => {
    bundle = undefined;
    throw error;
  });
  const [script, compiled] = await bundle;
  return { worker: new Worker(script, { type: 'module' }), compiled };
}
