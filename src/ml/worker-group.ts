/** An object on this thread, or behind Comlink. */
export type Callable<Api> = {
  [Name in keyof Api]: Api[Name] extends (...inputs: infer Inputs) => infer Result
    ? (...inputs: Inputs) => Promise<Awaited<Result>> | Result
    : never;
};

/** Asks every worker at once. */
export function askAll<Worker, T>(
  workers: readonly Worker[],
  ask: (worker: Worker, index: number) => T | Promise<T>,
): Promise<T[]> {
  return Promise.all(workers.map(async (worker, index) => ask(worker, index)));
}

/** As many workers as have `least` rows each: below that, messages cost more than they save. */
export function workersFor<Worker>(workers: readonly Worker[], rows: number, least: number): Worker[] {
  return workers.slice(0, Math.max(1, Math.floor(rows / least)));
}
