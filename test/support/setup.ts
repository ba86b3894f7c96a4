import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import fc from 'fast-check';
import { vi } from 'vitest';

vi.resetModules();
globalThis.indexedDB = new IDBFactory();

fc.configureGlobal({ seed: 20261220 });

// A test sets this to show that a result is the same for any number of workers.
Object.defineProperty(globalThis, 'navigator', { value: { hardwareConcurrency: 2 }, configurable: true });
