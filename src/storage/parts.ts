import { DuckDBAccessMode, type AsyncDuckDB, type AsyncDuckDBConnection } from '@duckdb/duckdb-wasm';
import { launchDuckDb } from '../engine/launch';
import { PART_TABLE, type PartFile } from '../engine/mount';
import { inBackground, messageOf, untilAborted } from '../lib/abort';
import { randomId } from '../lib/hash';
import { fileStore, holdFile, releaseFile, removeFile } from './files';

/** A finished DuckDB database file that holds some of a table's rows. */
export interface Part {
  file: string;
  rowCount: number;
}

/** Creates `PART_TABLE`, with `ROW_ID` as its first column. */
export type PartLoader = (connection: AsyncDuckDBConnection, db: AsyncDuckDB) => Promise<void>;

const SETTINGS = ['set autoinstall_known_extensions = false', 'set autoload_known_extensions = false'];
const SPARE_LIFE_MS = 30_000;

/** Where there is no OPFS, parts last as long as the page. */
const partsInMemory = new Map<string, Uint8Array>();
const spares = new Set<ReturnType<typeof launchDuckDb>>();

/** Starts engines now for parts that are about to be written. */
export function prepareWriters(count: number): void {
  while (spares.size < count) {
    const spare = launchDuckDb();
    spares.add(spare);
    inBackground(spare);
    setTimeout(
      () => spares.delete(spare) && inBackground(spare.then(({ db }) => db.terminate())),
      SPARE_LIFE_MS,
    );
  }
}

function takeWriter(): ReturnType<typeof launchDuckDb> {
  const [spare] = spares;
  return spare && spares.delete(spare) ? spare : launchDuckDb();
}

export class StorageFullError extends Error {}

/** Says in plain words that the disk is full, however the browser or DuckDB put it. */
export function storageError(cause: unknown): unknown {
  const isFull = /quota|no space|could not write|could not truncate/i.test(
    `${String(cause)} ${messageOf(cause)}`,
  );
  const remedy = 'Delete a table or free some disk space, and try again. Your other tables are unharmed.';
  return isFull ? new StorageFullError(`The browser’s storage is full. ${remedy}`, { cause }) : cause;
}

async function fill(db: AsyncDuckDB, file: string, load: PartLoader): Promise<Part> {
  const isOnDisk = (await fileStore()) !== undefined;
  if (!isOnDisk) for (const name of [file, `${file}.wal`]) await db.registerEmptyFileBuffer(name);
  await db.open({
    path: isOnDisk ? `opfs://${file}` : file,
    accessMode: DuckDBAccessMode.READ_WRITE,
    useDirectIO: true,
  });
  const connection = await db.connect();
  await connection.query(SETTINGS.join(';'));
  await load(connection, db);
  await connection.query('checkpoint');
  const counted = await connection.query(`select count(*) from ${PART_TABLE}`);
  if (!isOnDisk) partsInMemory.set(file, await db.copyFileToBuffer(file));
  await db.dropFiles();
  return { file, rowCount: Number(counted.getChildAt(0)?.get(0)) };
}

/**
 * Writes a part with a throwaway engine, since a writable database does not survive the end of its worker.
 * Record it in a table, or delete it. If the page closes first, the next visit sweeps it away.
 */
export async function writePart(load: PartLoader, signal?: AbortSignal): Promise<Part> {
  const file = `lauter-${randomId()}.duckdb`;
  await holdFile(file);
  const writer = takeWriter();
  try {
    const { db, worker } = await untilAborted(writer, signal);
    const crash = new Promise<never>((_resolve, reject) => {
      worker.addEventListener('error', ({ message }) =>
        reject(new Error(`The storage engine stopped: ${message}`)),
      );
    });
    const part = await untilAborted(Promise.race([fill(db, file, load), crash]), signal).finally(() =>
      db.terminate(),
    );
    await removeFile(`${file}.wal`);
    return part;
  } catch (error) {
    inBackground(writer.then(({ db }) => db.terminate()));
    await deletePart({ file });
    throw storageError(error);
  }
}

/** Stores a part that was written elsewhere, whose bytes `copy` streams in. Record it in a table, or delete it. */
export async function copyPart(
  rowCount: number,
  copy: (to: WritableStream<Uint8Array>) => Promise<void>,
): Promise<Part> {
  const file = `lauter-${randomId()}.duckdb`;
  await holdFile(file);
  try {
    const store = await fileStore();
    if (store) await copy(await (await store.getFileHandle(file, { create: true })).createWritable());
    else {
      const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
      const [bytes] = await Promise.all([new Response(readable).arrayBuffer(), copy(writable)]);
      partsInMemory.set(file, new Uint8Array(bytes));
    }
    return { file, rowCount };
  } catch (error) {
    await deletePart({ file });
    throw storageError(error);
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
  await Promise.all([removeFile(file), removeFile(`${file}.wal`)]);
  releaseFile(file);
}
