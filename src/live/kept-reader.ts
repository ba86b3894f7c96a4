import { keptWorker } from '../../workers/kept-worker';
import type { LiveReader } from '../../workers/live';

export function keptReader(life: AbortSignal): LiveReader['readPiece'] {
  const withReader = keptWorker<LiveReader>({
    spawn: () => new Worker(new URL('../../workers/live.ts', import.meta.url), { type: 'module' }),
    crashed: 'The reader of files stopped. It starts again with the next check.',
    life,
  });
  return (piece, rules) =>
    withReader((reader): ReturnType<LiveReader['readPiece']> => reader.readPiece(piece, rules));
}
