import { fileStore, releaseFile } from '../storage/files';
import { withLock } from '../storage/locks';
import { rowsIn } from '../storage/records';
import type { Chunk, StoredStream } from '../storage/stream-records';
import type { StreamStore } from '../storage/streams';
import { storedColumns } from './columns';
import { FULL_PART_VALUES, joinIntoPart, partsToKeep, type Pieces } from './join-part';

// Starting an engine to write a part takes about a second, so rows arrive as chunks in IndexedDB and
// become a part only when there are many.

const MOST_CHUNKS = 100;
const MOST_LOOSE_VALUES = 3_000_000;

/** The parts from `kept` on and all chunks, with their rows numbered from 0. */
function piecesOf(stream: StoredStream, kept: number, chunks: Chunk[]): Pieces {
  const rowsBefore = (index: number) => rowsIn({ parts: stream.parts.slice(0, index) });
  const start = rowsBefore(kept);
  return {
    columns: storedColumns(stream.precedent),
    parts: stream.parts.map((part, index) => ({ ...part, shift: rowsBefore(index) - start })).slice(kept),
    chunks: chunks.map(({ arrow, firstRow }) => ({ arrow, firstRow: firstRow - start })),
  };
}

async function isDue(store: StreamStore, stream: StoredStream): Promise<boolean> {
  const looseValues = (stream.rowCount - rowsIn(stream)) * stream.precedent.columns.length;
  return looseValues >= MOST_LOOSE_VALUES || (await store.countChunks()) >= MOST_CHUNKS;
}

/** Turns a stream's chunks and its smaller parts into one part, if it is time. Rows may arrive meanwhile. */
export async function mergeIfDue(
  store: StreamStore,
  known: StoredStream,
  signal: AbortSignal,
): Promise<boolean> {
  // Without OPFS a part would end with the page, and the chunks do not.
  if (!(await isDue(store, known)) || !(await fileStore())) return false;
  return withLock(`lauter merges ${known.id}`, async () => {
    const { stream, chunks } = (await store.read()) ?? {};
    if (!stream || !chunks || !(await isDue(store, stream))) return false;
    const { parts, rowCount, precedent } = stream;
    const kept = partsToKeep(parts, rowCount - rowsIn(stream), FULL_PART_VALUES / precedent.columns.length);
    const part = await joinIntoPart(store.parts, piecesOf(stream, kept, chunks), signal);
    try {
      await store.recordMerge(stream, [...parts.slice(0, kept), part]);
    } catch (error) {
      await store.parts.delete(part);
      throw error;
    }
    releaseFile(part.file);
    return true;
  });
}
