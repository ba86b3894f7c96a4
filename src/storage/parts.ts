import { DuckDBAccessMode, type AsyncDuckDB, type AsyncDuckDBConnection } from '@duckdb/duckdb-wasm';
import { launchDuckDb } from '../engine/launch';
import { PART_TABLE, type PartFile } from '../engine/mount';
import { untilAborted } from '../lib/abort';
import { randomId } from '../lib/hash';

/** A finished DuckDB database file that holds some of a table's rows. */
export interface Part {
  file: string;
  rowCount: number;
}

/** Creates `PART_TABLE`, with `ROW_ID` as its first column. */
export type PartLoader = (connection: AsyncDuckDBConnection, db: AsyncDuckDB) => Promise<void>;

/** Where there is no OPFS, parts last as long as the page. */
const partsInMemory = new Map<string, Uint8Array>();

/** The browser's private file system, which some private windows lack. */
export async function fileStore(): Promise<FileSystemDirectoryHandle | undefined> {
  try {
    return await navigator.storage.getDirectory();
  } catch {
    return undefined;
  }
}

/** Writes a part with a throwaway engine, since a writable database does not survive the end of its worker. */
export async function writePart(load: PartLoader, signal?: AbortSignal): Promise<Part> {
  const file = `lauter-${randomId()}.duckdb`;
  const [{ db }, store] = await Promise.all([launchDuckDb(), fileStore()]);
  const write = async () => {
    if (!store) for (const name of [file, `${file}.wal`]) await db.registerEmptyFileBuffer(name);
    await db.open({
      path: store ? `opfs://${file}` : file,
      accessMode: DuckDBAccessMode.READ_WRITE,
      useDirectIO: true,
    });
    const connection = await db.connect();
    await connection.query('set autoinstall_known_extensions = false; set autoload_known_extensions = false');
    await load(connection, db);
    await connection.query('checkpoint');
    const counted = await connection.query(`select count(*) from ${PART_TABLE}`);
    if (!store) partsInMemory.set(file, await db.copyFileToBuffer(file));
    await db.dropFiles();
    return { file, rowCount: Number(counted.getChildAt(0)?.get(0)) };
  };
  try {
    return await untilAborted(write(), signal).finally(() => db.terminate());
  } catch (error) {
    await deletePart({ file });
    throw error;
  } finally {
    await store?.removeEntry(`${file}.wal`).catch(() => undefined);
  }
}

export async function readPart({ file, rowCount }: Part): Promise<PartFile> {
  const handle = await (await fileStore())?.getFileHandle(file).catch(() => undefined);
  const content = partsInMemory.get(file) ?? (await handle?.getFile());
  if (!content) throw new Error('Its data is no longer in this browser. Add the file again.');
  return { content, rowCount };
}

export async function deletePart({ file }: Pick<Part, 'file'>): Promise<void> {
  partsInMemory.delete(file);
  await (await fileStore())?.removeEntry(file).catch(() => undefined);
}
