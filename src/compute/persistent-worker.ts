import { wrap, type Remote } from 'comlink';
import { untilAborted } from '../lib/abort';

const CRASHED = 'A background worker stopped. Run the cell again.';

export interface Persistence<Api> {
  /** Runs before a new worker's first job. */
  prepare?: (worker: Remote<Api>) => Promise<void>;
  /** What a job rejects with if the worker crashes. */
  crashed?: string;
  life: AbortSignal;
}

export type PersistentWorker<Api> = <T>(
  job: (worker: Remote<Api>) => Promise<T>,
  signal?: AbortSignal,
) => Promise<T>;

/**
 * One worker for many small jobs, one after another: starting and warming it costs more than such a job.
 * A job that fails or is cancelled ends the worker, and the next one starts another.
 */
export function persistentWorker<Api>(
  spawn: () => Worker,
  { prepare, crashed = CRASHED, life }: Persistence<Api>,
): PersistentWorker<Api> {
  const start = () => {
    const [worker, ending] = [spawn(), new AbortController()];
    ending.signal.addEventListener('abort', () => worker.terminate());
    worker.addEventListener('error', () => ending.abort(new Error(crashed)));
    life.addEventListener('abort', () => ending.abort(), { signal: ending.signal });
    const api = wrap<Api>(worker);
    return { api, ending, prepared: Promise.resolve(prepare?.(api)) };
  };
  let running: ReturnType<typeof start> | undefined;
  return async (job, signal) => {
    life.throwIfAborted();
    signal?.throwIfAborted();
    if (!running || running.ending.signal.aborted) running = start();
    const { api, ending, prepared } = running;
    try {
      const work = prepared.then(() => job(api));
      return await untilAborted(untilAborted(work, ending.signal), signal);
    } catch (error) {
      ending.abort();
      throw error;
    }
  };
}
