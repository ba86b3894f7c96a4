import { describe, expect, test } from 'vitest';
import { sweep } from '../../../src/compute/cluster/sweep';
import { Clusterer } from '../../../src/ml/cluster/clusterer';
import { withOnePeak } from '../../../src/ml/cluster/unimodal';
import { asColumns, blobs, tableOf } from './tables';

/** The real sweep on one worker in this thread: starting a hundred threads would take longer than the work. */
async function judge(table, seed = 42) {
  const worker = new Clusterer();
  const scales = asColumns(table).map((column) => {
    const offset = column.reduce((sum, value) => sum + value) / table.length;
    return {
      offset,
      divisor: Math.hypot(...column.map((value) => value - offset)) / Math.sqrt(table.length),
    };
  });
  worker.add(0, asColumns(table), scales);
  worker.adoptSample(worker.drawSample(table.length, seed), { algorithm: 'kmeans', restarts: 3, seed });
  const session = { workers: [worker], rows: table.length, width: scales.length };
  const { bestK, strength } = await sweep(session, [2, 3, 4, 5, 6, 7, 8]);
  return { k: bestK, strength };
}

const NOISES = [
  (random) => random.next(),
  (random) => random.normal(),
  (random, _column, _row, shared) => shared + 0.7 * random.normal(),
  (random) => -Math.log(1 - random.next()),
  (random) => random.below(10),
];

describe('the verdict', () => {
  test('finds structure in at most 8 of 100 noise tables', async () => {
    let alarms = 0;
    for (let seed = 0; seed < 100; seed++) {
      const table = tableOf(100 + 2 * seed, 2 + (seed % 4), seed, NOISES[seed % NOISES.length]);
      if ((await judge(table, seed)).strength !== 'none') alarms++;
    }
    expect(alarms).toBeLessThanOrEqual(8);
  });

  test('finds none in one correlated Gaussian, although its silhouette is high', async () => {
    const table = tableOf(1500, 5, 1, (random, _column, _row, shared) => shared + 0.4 * random.normal());
    expect(await judge(table)).toEqual({ k: 2, strength: 'none' });
  });

  test('does not take a few outliers for structure', async () => {
    const table = tableOf(500, 3, 2, (random, _column, row) => random.normal() + (row < 3 ? 40 : 0));
    expect((await judge(table)).strength).toBe('none');
  });

  test('calls a skewed, correlated cloud weak at most', async () => {
    const table = tableOf(600, 3, 3, (random, _column, _row, shared) =>
      Math.exp(0.6 * shared + 0.3 * random.normal()),
    );
    expect(['none', 'weak']).toContain((await judge(table)).strength);
  });

  test.each([2, 3, 4, 5, 7])('finds %i separated blobs', async (k) => {
    const width = Math.ceil(Math.log2(k));
    expect(await judge(blobs(420, k, k, { width }))).toEqual({ k, strength: 'strong' });
  });

  test('finds blobs in thirty rows', async () => {
    expect((await judge(blobs(30, 3, 1, { width: 2 }))).k).toBe(3);
  });
});

test('levelling to one peak fills a valley and keeps a tail', () => {
  expect([...withOnePeak(Float64Array.of(0, 1, 2, 4, 8, 16))]).toEqual([0, 1, 2, 4, 8, 16]);
  expect([...withOnePeak(Float64Array.of(0, 1, 2, 12, 13, 14))]).toEqual([0, 1, 2, 6, 10, 14]);
});
