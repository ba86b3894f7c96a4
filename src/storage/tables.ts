import type { ImportOptions, Precedent } from '../import/options';
import type { ImportReport } from '../import/report';
import { uniqueName } from '../lib/names';
import { storage } from './database';
import { orphanFiles, releaseFile, removeFile } from './files';
import { deletePart, storageError, type Part } from './parts';
import { listStreams } from './streams';

/** A table is recorded only once all its parts are whole, and the parts never change. */
export interface StoredTable {
  id: string;
  name: string;
  parts: Part[];
  source: {
    fileName: string;
    bytes: number;
    /** Which of the file's tables it is. */
    path?: string;
    /** A small file is kept, to be read again in another way. */
    copy?: Blob;
    /** The id of the built-in sample that it is. */
    sample?: string;
  };
  storedAt: number;
  /** What the user chose when it was read. */
  options?: ImportOptions;
  /** The same, with the answers that were given since for added files. */
  appendOptions?: ImportOptions;
  /** How rows that are added to it are read. */
  precedent?: Precedent;
  /** That of the first file, then those of the latest files that were added to it. */
  reports?: ImportReport[];
}

/** The oldest first. */
export async function listTables(): Promise<StoredTable[]> {
  return (await (await storage()).getAll('tables')).sort((a, b) => a.storedAt - b.storedAt);
}

/** Reads all the records and writes one, in one transaction, so that no other tab can come between. */
async function write(make: (tables: StoredTable[]) => StoredTable): Promise<StoredTable> {
  const transaction = (await storage()).transaction('tables', 'readwrite', { durability: 'strict' });
  const put = async () => {
    const table = make(await transaction.store.getAll());
    await transaction.store.put(table);
    return table;
  };
  const [table] = await Promise.all([put(), transaction.done]).catch((error: unknown) => {
    throw storageError(error);
  });
  for (const { file } of table.parts) releaseFile(file);
  return table;
}

/** If another table has its name by now, it gets a number. */
export function recordTable(table: StoredTable): Promise<StoredTable> {
  return write((tables) => {
    const taken = tables.filter(({ id }) => id !== table.id).map(({ name }) => name);
    return { ...table, name: uniqueName(table.name, taken) };
  });
}

/**
 * Changes a record as it is now, or not at all if `change` throws. Parts that it drops stay on disk, since
 * queries may still be reading them: call `sweepParts` once the engine has the new ones.
 */
export function updateTable(id: string, change: (table: StoredTable) => StoredTable): Promise<StoredTable> {
  return write((tables) => {
    const table = tables.find((other) => other.id === id);
    if (!table) throw new Error('The table has been deleted.');
    return change(table);
  });
}

export async function deleteTable(table: StoredTable): Promise<void> {
  await (await storage()).delete('tables', table.id);
  await Promise.all(table.parts.map(deletePart));
}

/** Deletes the parts that no table has: those replaced, and those of a tab that closed in mid-import. */
export async function sweepParts(): Promise<void> {
  const recorded = async () => {
    const owners = [...(await listTables()), ...(await listStreams())];
    return new Set(owners.flatMap(({ parts }) => parts.map(({ file }) => file)));
  };
  await Promise.all((await orphanFiles(recorded)).map(removeFile));
}
