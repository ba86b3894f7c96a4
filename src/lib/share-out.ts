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
