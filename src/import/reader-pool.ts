import type { WorkerPool } from '../compute/pool';
import type { Member } from './member';
import type { ReaderPool } from './plan/survey-all';
import type { Reader } from './reader';

const STRETCH_BYTES = 32e6;
const SMALL_BYTES = 2e6;
/** Each has an engine of its own beside it, and all must fit in memory together. */
const MOST_READERS = 4;

/** Lends enough readers for so many bytes. They do not wait for a model to finish training. */
export function withReaderPool<T>(
  workers: WorkerPool,
  bytes: number,
  signal: AbortSignal,
  job: (pool: ReaderPool) => Promise<T>,
): Promise<T> {
  const count = Math.min(MOST_READERS, Math.floor(bytes / STRETCH_BYTES));
  return workers.run<Reader, T>(
    { worker: 'import', count, signal, atOnce: true, isSmall: bytes < SMALL_BYTES },
    (readers) => job({ readers, stretchBytes: STRETCH_BYTES }),
  );
}

/** The tables in a file: one, or those in an archive or a workbook. */
export function openFile(workers: WorkerPool, file: File, signal: AbortSignal): Promise<Member[]> {
  return withReaderPool(workers, Math.min(file.size, SMALL_BYTES), signal, ({ readers }) =>
    readers[0]!.open(file, file.name),
  );
}
