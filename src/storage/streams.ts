import type { ImportOptions, Precedent } from '../import/options';
import type { Question } from '../import/report';
import { storage } from './database';
import { storageError, type Part } from './parts';
import { announce } from './tabs';

/** The rows that a live table has received: first those in `parts`, then the chunks that are not yet merged. */
export interface StoredStream {
  id: string;
  /** Another each time that it starts afresh. */
  series: string;
  /** That of its cell, when it was last open. */
  name: string;
  /** Changes with every arrival, so that no two tabs can both store the same bytes. */
  version: string;
  options: ImportOptions;
  precedent: Precedent;
  parts: Part[];
  rowCount: number;
  lastArrival?: number;
  isPaused: boolean;
  /** The latest things that happened to its files, the newest first. */
  events: FileEvent[];
}

export interface FileEvent {
  at: number;
  file: string;
  text: string;
}

/** Some rows as they arrived: an Arrow IPC stream. */
export interface Chunk {
  stream: string;
  firstRow: number;
  arrow: Uint8Array;
}

/** How far a file has been read, and how to know it again under any name. */
export interface StreamFile {
  stream: string;
  id: string;
  /** Unset once another file has taken its name. */
  name?: string;
  size: number;
  modified: number;
  offset: number;
  /** Digests of the first and the last bytes before `offset`. */
  head: number;
  tail: number;
  /** How its later lines are read. Unset for a file that can only be read whole. */
  dialect?: { options: ImportOptions; header: Uint8Array };
  /** Its last line was read although no line break ended it. */
  isOpenEnded?: boolean;
  /** Why it is set aside until it changes. */
  refusal?: { reason: string; question?: Question };
}

/** All that one look at a file changes. */
export interface Arrival {
  files: StreamFile[];
  batches?: { arrow: Uint8Array; rows: number }[];
  /** A digest of each line that was read, for the first of `files`. */
  lines?: { from: number; digests: Float64Array };
  precedent?: Precedent;
  events?: FileEvent[];
}

const MOST_EVENTS = 50;
const CONTENTS = ['streamChunks', 'streamFiles', 'streamLines'] as const;

/** Every key that starts with these members. An array sorts after any number or text. */
const startingWith = (...start: (string | number)[]) => IDBKeyRange.bound(start, [...start, []]);
const chunksFrom = (id: string, row: number) => IDBKeyRange.bound([id, row], [id, Infinity]);

export const mergedRows = ({ parts }: Pick<StoredStream, 'parts'>): number =>
  parts.reduce((sum, part) => sum + part.rowCount, 0);
export const listStreams = async (): Promise<StoredStream[]> => (await storage()).getAll('streams');
export const getStream = async (id: string) => (await storage()).get('streams', id);
export const listFiles = async (id: string) => (await storage()).getAll('streamFiles', startingWith(id));
export const countChunks = async (id: string) => (await storage()).count('streamChunks', startingWith(id));
export const getPlace = async (id: string) => (await storage()).get('streamPlaces', id);
export const keepPlace = async (id: string, handle: FileSystemHandle) =>
  (await storage()).put('streamPlaces', handle, id);
export const listLines = async ({ stream, id }: StreamFile): Promise<Float64Array[]> =>
  (await storage()).getAll('streamLines', startingWith(stream, id));

/** A record and its chunks from a row on, as they are at one moment. */
export async function readStream(id: string, fromRow: (stream: StoredStream) => number) {
  const transaction = (await storage()).transaction(['streams', 'streamChunks']);
  const stream = await transaction.objectStore('streams').get(id);
  if (!stream) return undefined;
  return {
    stream,
    chunks: await transaction.objectStore('streamChunks').getAll(chunksFrom(id, fromRow(stream))),
  };
}

const begin = async () =>
  (await storage()).transaction(['streams', ...CONTENTS], 'readwrite', { durability: 'strict' });
type Transaction = Awaited<ReturnType<typeof begin>>;

/** One transaction: all that `change` writes is kept, with the record that it returns, or nothing is. */
async function write(
  id: string,
  change: (
    stream: StoredStream | undefined,
    transaction: Transaction,
  ) => StoredStream | Promise<StoredStream>,
): Promise<StoredStream> {
  const transaction = await begin();
  const put = async () => {
    const changed = await change(await transaction.objectStore('streams').get(id), transaction);
    await transaction.objectStore('streams').put(changed);
    return changed;
  };
  const [stream] = await Promise.all([put(), transaction.done]).catch((error: unknown) => {
    throw storageError(error);
  });
  announce('stream', id);
  return stream;
}

/** Changes the record as it is now. `fresh` stands in for one that is not stored yet. */
export const updateStream = (fresh: StoredStream, change: (stream: StoredStream) => Partial<StoredStream>) =>
  write(fresh.id, (stream = fresh) => ({ ...stream, ...change(stream) }));

/** Another tab has changed the stream since it was read. */
export class OvertakenError extends Error {}

/** Stores rows together with how far their file is read. `seen` is the record that the reading went by. */
export function recordArrival(seen: StoredStream, version: string, arrival: Arrival): Promise<StoredStream> {
  const { files, batches = [], lines, events = [] } = arrival;
  return write(seen.id, async (stream, transaction) => {
    if (stream?.version !== seen.version) throw new OvertakenError();
    let { rowCount } = stream;
    const writes: Promise<unknown>[] = files.map((file) => transaction.objectStore('streamFiles').put(file));
    for (const { arrow, rows } of batches) {
      writes.push(
        transaction.objectStore('streamChunks').add({ stream: stream.id, firstRow: rowCount, arrow }),
      );
      rowCount += rows;
    }
    if (lines) {
      const [store, key] = [transaction.objectStore('streamLines'), [stream.id, files[0]!.id] as const];
      if (lines.from === 0) writes.push(store.delete(startingWith(...key)));
      writes.push(store.put(lines.digests, [...key, lines.from]));
    }
    await Promise.all(writes);
    return {
      ...stream,
      version,
      rowCount,
      precedent: arrival.precedent ?? stream.precedent,
      lastArrival: batches.length > 0 ? Date.now() : stream.lastArrival,
      events: [...events, ...stream.events].slice(0, MOST_EVENTS),
    };
  });
}

/** Puts `parts` in place of the parts of `seen` and of all its chunks. */
export function recordMerge(seen: StoredStream, parts: Part[]): Promise<StoredStream> {
  const filesOf = (stream?: StoredStream) => stream?.parts.map(({ file }) => file).join();
  return write(seen.id, async (stream, transaction) => {
    if (!stream || stream.series !== seen.series || filesOf(stream) !== filesOf(seen))
      throw new OvertakenError();
    await transaction
      .objectStore('streamChunks')
      .delete(IDBKeyRange.bound([seen.id, 0], [seen.id, seen.rowCount - 1]));
    return { ...stream, parts };
  });
}

/** Its parts stay on disk until the next `sweepParts`. */
export async function deleteStream(id: string): Promise<void> {
  const transaction = (await storage()).transaction(['streams', 'streamPlaces', ...CONTENTS], 'readwrite');
  await Promise.all([
    transaction.objectStore('streams').delete(id),
    transaction.objectStore('streamPlaces').delete(id),
    ...CONTENTS.map((store) => transaction.objectStore(store).delete(startingWith(id))),
    transaction.done,
  ]);
  announce('stream', id);
}
