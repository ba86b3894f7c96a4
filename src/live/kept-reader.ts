import { wrap, type Remote } from 'comlink';
import type { LiveReader } from '../../workers/live';
import { untilAborted } from '../lib/abort';

const CRASHED = 'The reader of files stopped. It starts again with the next check.';

function start(signal: AbortSignal): { reader: Remote<LiveReader>; ended: AbortSignal } {
  const worker = new Worker(new URL('../../workers/live.ts', import.meta.url), { type: 'module' });
  const life = new AbortController();
  life.signal.addEventListener('abort', () => worker.terminate());
  worker.addEventListener('error', () => life.abort(new Error(CRASHED)));
  signal.addEventListener('abort', () => life.abort(), { signal: life.signal });
  return { reader: wrap<LiveReader>(worker), ended: life.signal };
}

/** One worker from the first file until `signal` aborts. Starting and warming one costs more than reading a small file. */
export function keptReader(signal: AbortSignal): LiveReader['readPiece'] {
  let running: ReturnType<typeof start> | undefined;
  return (piece, rules) => {
    signal.throwIfAborted();
    if (!running || running.ended.aborted) running = start(signal);
    const reading: ReturnType<LiveReader['readPiece']> = running.reader.readPiece(piece, rules);
    return untilAborted(reading, running.ended);
  };
}
