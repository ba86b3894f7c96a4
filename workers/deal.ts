import type { NumericBatch } from '../src/engine/numeric-batches';
import { untilAborted } from '../src/lib/abort';

/** Such as `streamNumbers` with its query filled in. */
export type BatchStream = (onBatch: (batch: NumericBatch) => Promise<void>) => Promise<void>;

/**
 * Deals a stream's batches to the workers in turn, and gives the results in the order of the batches. The
 * stream waits for a busy worker, so batches never pile up.
 */
export async function deal<Worker, T>(
  stream: BatchStream,
  { workers, signal }: { workers: readonly Worker[]; signal: AbortSignal },
  send: (worker: Worker, batch: NumericBatch) => Promise<T>,
): Promise<T[]> {
  const results: Promise<T>[] = [];
  await stream(async (batch) => {
    // A terminated worker never answers, and the engine would wait with it.
    await untilAborted(Promise.resolve(results.at(-workers.length)), signal);
    const result = send(workers[results.length % workers.length]!, batch);
    // A failure is thrown where its result is awaited.
    result.catch(() => undefined);
    results.push(result);
  });
  return Promise.all(results);
}
