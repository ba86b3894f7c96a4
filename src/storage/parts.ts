import { Database } from '../engine/database';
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
export type PartLoader = (database: Database) => Promise<void>;

const SPARE_LIFE_MS = 30_000;

/** Where there is no OPFS, parts last as long as the page. */
const partsInMemory = new Map<string, Uint8Array>();
const spares = new Set<Promise<Database>>();

const launchWriter = () =>
  Database.launch({
    stopped: 'The storage engine stopped. Add the file again.',
    outOfMemory:
      'Storing these rows needs more memory than the browser allows. Close other tabs, or split the file.',
  });

/** Starts engines now for parts that are about to be written. */
export function prepareWriters(count: number): void {
  while (spares.size < count) {
    const spare = launchWriter();
    spares.add(spare);
    inBackground(spare);
    setTimeout(
      () => spares.delete(spare) && inBackground(spare.then((database) => database.stop())),
      SPARE_LIFE_MS,
    );
  }
}

function takeWriter(): Promise<Database> {
  const [spare] = spares;
  return spare && spares.delete(spare) ? spare : launchWriter();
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

async function fill(database: Database, file: string, load: PartLoader): Promise<Part> {
  const isOnDisk = (await fileStore()) !== undefined;
  await database.open({ path: isOnDisk ? `opfs://${file}` : file });
  await load(database);
  await database.run('checkpoint');
  const part = { file, rowCount: 0 };
  await database.batches(`select count(*) from ${PART_TABLE}`, undefined, (batch) => {
    part.rowCount = Number(batch.getChildAt(0)?.get(0));
  });
  if (isOnDisk) await database.dropFiles();
  else partsInMemory.set(file, await database.readFile(file));
  return part;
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
    const database = await untilAborted(writer, signal);
    const part = await untilAborted(fill(database, file, load), signal).finally(() => database.stop());
    await removeFile(`${file}.wal`);
    return part;
  } catch (error) {
    inBackground(writer.then((database) => database.stop()));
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
