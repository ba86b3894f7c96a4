import { existsSync, mkdtempSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { pathToFileURL, fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { inject } from 'vitest';

// Gives a Node thread the globals of a web worker, and holds messages back until its script listens.
const BOOTSTRAP = `
  const { parentPort } = require('node:worker_threads');
  const events = new EventTarget();
  globalThis.self = globalThis;
  globalThis.addEventListener = events.addEventListener.bind(events);
  globalThis.removeEventListener = events.removeEventListener.bind(events);
  globalThis.postMessage = (data, transfer) => parentPort.postMessage(data, transfer);
  parentPort.once('message', (script) => {
    const loaded = import(script);
    parentPort.on('message', (data) => loaded.then(() => {
      const event = new MessageEvent('message', { data });
      globalThis.onmessage?.(event);
      events.dispatchEvent(event);
    }));
  });`;

const bundles = new Map();

async function bundle(entry) {
  const folder = join(inject('workerBundles'), basename(entry, '.ts'));
  const script = join(folder, 'worker.mjs');
  if (existsSync(script)) return script;
  const outDir = mkdtempSync(folder);
  const output = { entryFileNames: basename(script) };
  await (
    await import('vite')
  ).build({
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    // DuckDB's bindings are CommonJS.
    define: { __dirname: '""', __filename: '""' },
    ssr: { noExternal: true },
    build: { ssr: entry, outDir, emptyOutDir: false, rolldownOptions: { output } },
  });
  // If another test file got there first, its bundle serves as well.
  await rename(outDir, folder).catch(() => undefined);
  return script;
}

/** The web's `Worker` on a real Node thread, so that unit tests cross the same border as the app. */
export class ThreadWorker extends EventTarget {
  #thread = new Worker(BOOTSTRAP, { eval: true });
  #started;

  constructor(script) {
    super();
    const path = script instanceof URL ? fileURLToPath(script) : script;
    if (!bundles.has(path)) bundles.set(path, path.endsWith('.ts') ? bundle(path) : Promise.resolve(path));
    const fail = ({ message }) => this.dispatchEvent(Object.assign(new Event('error'), { message }));
    this.#started = bundles
      .get(path)
      .then((file) => this.#thread.postMessage(pathToFileURL(file).href), fail);
    this.#thread.on('message', (data) => this.dispatchEvent(new MessageEvent('message', { data })));
    this.#thread.on('error', fail);
  }

  postMessage(data, transfer = []) {
    // Cloned now, as a browser would, although it is sent once the script is ready.
    const copy = structuredClone({ data, transfer }, { transfer });
    this.#started.then(() => this.#thread.postMessage(copy.data, copy.transfer));
  }

  terminate() {
    this.#thread.terminate();
  }
}
