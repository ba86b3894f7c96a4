import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { Model } from '../ml/model';
import type { AlertLog } from './alerts';
import type { StoredFit } from './fits';
import type { ModelEntry } from './models';
import type { SavedNotebook } from './notebooks';
import type { Chunk, StoredStream, StreamFile } from './streams';
import type { StoredTable } from './tables';

interface Stores extends DBSchema {
  tables: { key: string; value: StoredTable };
  notebooks: { key: string; value: SavedNotebook };
  fits: { key: string; value: unknown };
  fitUsage: { key: string; value: StoredFit };
  models: { key: string; value: Model };
  modelEntries: { key: string; value: ModelEntry };
  streams: { key: string; value: StoredStream };
  streamChunks: { key: [stream: string, firstRow: number]; value: Chunk };
  streamFiles: { key: [stream: string, file: string]; value: StreamFile };
  streamLines: { key: [stream: string, file: string, offset: number]; value: Float64Array };
  streamPlaces: { key: string; value: FileSystemHandle };
  /** Which of a live table's rows a model learned from. */
  snapshots: { key: string; value: { rowCount: number; fingerprint: string } };
  alertLogs: { key: string; value: AlertLog };
}

const VERSION = 2;

let opening: Promise<IDBPDatabase<Stores>> | undefined;

/** The app's one IndexedDB database. */
export function storage(): Promise<IDBPDatabase<Stores>> {
  return (opening ??= open(VERSION)
    // A newer Lauter in another tab has upgraded it. An upgrade may only add, so this build can go on.
    .catch((error: unknown) => {
      if (error instanceof Error && error.name === 'VersionError') return open(undefined);
      throw error;
    }));
}

function upgrade(db: IDBPDatabase<Stores>, oldVersion: number): void {
  if (oldVersion < 1) {
    db.createObjectStore('tables', { keyPath: 'id' });
    db.createObjectStore('notebooks', { keyPath: 'id' });
    db.createObjectStore('models');
    db.createObjectStore('modelEntries', { keyPath: 'id' });
    db.createObjectStore('fits');
    db.createObjectStore('fitUsage', { keyPath: 'key' });
  }
  if (oldVersion < 2) {
    db.createObjectStore('streams', { keyPath: 'id' });
    db.createObjectStore('streamChunks', { keyPath: ['stream', 'firstRow'] });
    db.createObjectStore('streamFiles', { keyPath: ['stream', 'id'] });
    db.createObjectStore('streamLines');
    db.createObjectStore('streamPlaces');
    db.createObjectStore('snapshots');
    db.createObjectStore('alertLogs');
  }
}

function open(version: number | undefined): Promise<IDBPDatabase<Stores>> {
  const forget = () => (opening = undefined);
  return openDB<Stores>('lauter', version, {
    upgrade,
    // Makes way for that upgrade.
    blocking(_ours, _theirs, { target }) {
      (target as IDBDatabase).close();
      forget();
    },
    // The browser cleared its storage under this tab.
    terminated: forget,
  });
}
