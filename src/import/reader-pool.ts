import { withWorkers } from '../../workers/pool';
import type { Member } from './member';
import type { ReaderPool } from './plan/survey-all';
import type { Reader } from './reader';

const STRETCH_BYTES = 32e6;
/** Each has an engine of its own beside it, and all must fit in memory together. */
const MOST_READERS = 4;

const spawn = () => new Worker(new URL('../../workers/import.ts', import.meta.url), { type: 'module' });

/** Lends enough readers for so many bytes. They do not wait for a model to finish training. */
export function withReaderPool<T>(
  bytes: number,
  signal: AbortSignal,
  job: (pool: ReaderPool) => Promise<T>,
): Promise<T> {
  const count = Math.min(MOST_READERS, Math.floor(bytes / STRETCH_BYTES));
  return withWorkers<Reader, T>({ spawn, count, signal, atOnce: true }, (readers) =>
    job({ readers, stretchBytes: STRETCH_BYTES }),
  );
}

/** The tables in a file: one, or those in an archive or a workbook. */
export function openFile(file: File, signal: AbortSignal): Promise<Member[]> {
  return withReaderPool(0, signal, ({ readers }) => readers[0]!.open(file, file.name));
}
