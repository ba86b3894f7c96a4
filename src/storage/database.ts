import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { Model } from '../ml/model';
import type { StoredFit } from './fits';
import type { ModelEntry } from './models';
import type { SavedNotebook } from './notebooks';
import type { StoredTable } from './tables';

interface Stores extends DBSchema {
  tables: { key: string; value: StoredTable };
  notebooks: { key: string; value: SavedNotebook };
  fits: { key: string; value: unknown };
  fitUsage: { key: string; value: StoredFit };
  models: { key: string; value: Model };
  modelEntries: { key: string; value: ModelEntry };
}

const VERSION = 1;

let opening: Promise<IDBPDatabase<Stores>> | undefined;

/** The app's one IndexedDB database. */
export function storage(): Promise<IDBPDatabase<Stores>> {
  return (opening ??= openDB<Stores>('lauter', VERSION, {
    upgrade(db) {
      db.createObjectStore('tables', { keyPath: 'id' });
      db.createObjectStore('notebooks', { keyPath: 'id' });
      db.createObjectStore('models');
      db.createObjectStore('modelEntries', { keyPath: 'id' });
      db.createObjectStore('fits');
      db.createObjectStore('fitUsage', { keyPath: 'key' });
    },
  }));
}
