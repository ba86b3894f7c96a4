import { spawn } from '../../src/app/browser/spawn';
import { WorkerPool } from '../../src/compute/pool';
import { kmeans } from 'ml-kmeans';
import { BATCH_ROWS } from '../../src/engine/numeric-batches';
import { labelAll, withSession } from '../../src/compute/cluster/session';

/**
 * @template T
 * @param {number} runs
 * @param {() => T | Promise<T>} work
 */
async function timed(runs, work) {
  const times = [];
  let value;
  do {
    const start = performance.now();
    value = await work();
    times.push(performance.now() - start);
  } while (times.length < runs);
  return { times, value };
}

/**
 * One pass of Lloyd's algorithm from the first k rows, in the app's workers and in ml-kmeans.
 * @param {{ rows: number, steps: number[], k: number }} job
 */
export default async function onePass({ rows, steps, k }) {
  /** @param {number} row */
  const rowAt = (row) => steps.map((step) => (row * step) % 1);
  const starts = Array.from({ length: k }, (_, row) => rowAt(row));
  /** @type {Parameters<typeof withSession>[0]} */
  const source = {
    async stream(onBatch) {
      for (let first = 0; first < rows; first += BATCH_ROWS) {
        const rowIds = new Uint32Array(Math.min(BATCH_ROWS, rows - first)).map((_, row) => first + row);
        const columns = steps.map((step) => Float64Array.from(rowIds, (row) => (row * step) % 1));
        await onBatch({ rowIds, columns }, { index: first / BATCH_ROWS, recycle() {} });
      }
    },
    scales: steps.map(() => ({ offset: 0, divisor: 1 })),
    method: { algorithm: 'kmeans', restarts: 1, seed: 1 },
    pool: new WorkerPool(spawn),
    signal: new AbortController().signal,
  };
  const partition = { k, centres: Float32Array.from(starts.flat()) };

  // The peer goes first: it needs one core, and a browser that has just started is still using the other.
  const table = Array.from({ length: rows }, (_, row) => rowAt(row));
  const theirs = await timed(7, () => kmeans(table, k, { initialization: starts, maxIterations: 1 }));
  const ours = await withSession(source, (session) => timed(51, () => labelAll(session, partition)));
  return {
    ours: { times: ours.times, centres: [...ours.value.means] },
    mlKmeans: { times: theirs.times, centres: theirs.value.centroids.flat() },
  };
}
