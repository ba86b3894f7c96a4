import type { Helper } from './helper';

/** A `Helper`, on this thread or behind Comlink. */
export type FitWorker = {
  [Name in keyof Helper]: Helper[Name] extends (...inputs: infer Inputs) => infer Result
    ? (...inputs: Inputs) => Promise<Awaited<Result>> | Result
    : never;
};

/** The workers that share a fit. The result must not depend on how many they are. */
export type WorkerGroup = readonly FitWorker[];

/** Asks every worker at once. */
export function askAll<T>(
  workers: WorkerGroup,
  ask: (worker: FitWorker, index: number) => T | Promise<T>,
): Promise<T[]> {
  return Promise.all(workers.map(async (worker, index) => ask(worker, index)));
}

/** As many workers as have `least` rows each: below that, messages cost more than they save. */
export function workersFor(workers: WorkerGroup, rows: number, least: number): WorkerGroup {
  return workers.slice(0, Math.max(1, Math.floor(rows / least)));
}
