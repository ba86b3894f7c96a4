import { transfer } from 'comlink';
import { buffersOf, type NumbersHandler, type NumericBatch } from '../engine/numeric-batches';
import { inBackground, untilAborted } from '../lib/abort';

/** Such as `streamNumbers` with its query filled in. */
export type BatchStream = (onBatch: NumbersHandler) => Promise<void>;

/** A worker's answer to a batch, which it hands back to be filled again. */
export interface Dealt<T> {
  result: T;
  batch: NumericBatch;
}

export const handBack = <T>(batch: NumericBatch, result: T): Dealt<T> =>
  transfer({ result, batch }, buffersOf(batch));

/**
 * Deals a stream's batches to the workers in turn, and gives the results in the order of the batches. The
 * stream waits for a busy worker, so batches never pile up.
 */
export async function deal<Worker, T>(
  stream: BatchStream,
  { workers, signal }: { workers: readonly Worker[]; signal: AbortSignal },
  send: (worker: Worker, batch: NumericBatch, index: number) => Promise<Dealt<T>>,
): Promise<T[]> {
  const results: Promise<T>[] = [];
  await stream(async (batch, { index, recycle }) => {
    // A terminated worker never answers, and the engine would wait with it.
    await untilAborted(Promise.resolve(results.at(-workers.length)), signal);
    const answer = send(workers[index % workers.length]!, transfer(batch, buffersOf(batch)), index);
    results.push(answer.then(({ batch, result }) => (recycle(batch), result)));
    // A failure is thrown where its result is awaited.
    inBackground(results.at(-1));
  });
  return Promise.all(results);
}
