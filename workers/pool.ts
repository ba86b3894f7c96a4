import { wrap, type Remote } from 'comlink';
import { untilAborted } from '../src/lib/abort';
import { Turns } from '../src/lib/turns';

const MOST_WORKERS = 8;

/** How many workers one job may use. Results must never depend on it. */
export function poolSize(): number {
  return Math.min(MOST_WORKERS, Math.max(1, navigator.hardwareConcurrency || 2));
}

export interface Lease {
  /** Must hold `new Worker(new URL('…', import.meta.url), { type: 'module' })` literally, for the bundler. */
  spawn: () => Worker;
  /** The most workers that the job can keep busy. */
  count?: number;
  /** Starts one more worker, first in the list, to direct the others. It mostly waits, so it needs no core. */
  spawnLead?: () => Worker;
  signal: AbortSignal;
  /** Starts beside any other job, for work that the user is waiting on, such as reading a file. */
  atOnce?: boolean;
}

const turns = new Turns();

/**
 * Lends the cores to one job at a time, so a job must not ask for workers again. Its workers end with
 * it: that cancels at once, even inside a kernel, and returns WebAssembly memory, which never shrinks.
 */
export function withWorkers<Api, T>(lease: Lease, job: (workers: Remote<Api>[]) => Promise<T>): Promise<T> {
  if (lease.atOnce) return runJob(lease, job);
  const turn = turns.take(() => runJob(lease, job), lease.signal);
  return untilAborted(turn, lease.signal);
}

async function runJob<Api, T>(lease: Lease, job: (workers: Remote<Api>[]) => Promise<T>): Promise<T> {
  lease.signal.throwIfAborted();
  const count = Math.max(lease.spawnLead ? 0 : 1, Math.min(lease.count ?? Infinity, poolSize()));
  const workers = Array.from({ length: count }, lease.spawn);
  if (lease.spawnLead) workers.unshift(lease.spawnLead());
  const crash = new Promise<never>((_resolve, reject) => {
    for (const worker of workers) {
      worker.addEventListener('error', ({ message }) => {
        reject(
          new Error(
            `A background worker stopped (${message || 'it could not be loaded'}). Run the cell again.`,
          ),
        );
      });
    }
  });
  try {
    return await untilAborted(
      Promise.race([job(workers.map((worker) => wrap<Api>(worker))), crash]),
      lease.signal,
    );
  } finally {
    for (const worker of workers) worker.terminate();
  }
}

/** Hands each task to the next free worker. The results are in the order of the tasks. */
export async function shareOut<Worker, Task, T>(
  workers: readonly Worker[],
  tasks: readonly Task[],
  run: (worker: Worker, task: Task, index: number) => Promise<T>,
): Promise<T[]> {
  const results: T[] = [];
  const waiting = tasks.entries();
  await Promise.all(
    workers.map(async (worker) => {
      for (const [index, task] of waiting) results[index] = await run(worker, task, index);
    }),
  );
  return results;
}
