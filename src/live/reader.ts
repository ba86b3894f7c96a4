import type { WorkerPool } from '../compute/pool';
import type { readPiece } from './read-piece';

export type ReadPiece = typeof readPiece;

/** Reads pieces of files in one worker, which stays until `life` aborts. */
export function persistentReader(pool: WorkerPool, life: AbortSignal): ReadPiece {
  const withReader = pool.persistent<{ readPiece: ReadPiece }>('live', {
    crashed: 'The reader of files stopped. It starts again with the next check.',
    life,
  });
  return (piece, rules) => withReader((reader): ReturnType<ReadPiece> => reader.readPiece(piece, rules));
}
