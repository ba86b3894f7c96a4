import 'fake-indexeddb/auto';
import fc from 'fast-check';
import { ThreadWorker } from './thread-worker';

fc.configureGlobal({ seed: 20261220 });

globalThis.Worker = ThreadWorker;
// A test sets this to show that a result is the same for any number of workers.
Object.defineProperty(globalThis, 'navigator', { value: { hardwareConcurrency: 2 }, configurable: true });
