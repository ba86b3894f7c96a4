import fc from 'fast-check';
import { kmeans } from 'ml-kmeans';
import { describe, expect, test } from 'vitest';
import { fitterFor } from '../../../src/ml/cluster/fitter';
import { fitKMeans, lloyd } from '../../../src/ml/cluster/kmeans';
import { labelsOf } from '../../../src/ml/cluster/partition';
import { pointsOf } from '../../../src/ml/cluster/points';
import { smallFit } from '../../../src/ml/cluster/small-fit';
import { Random } from '../../../src/stats/random';
import { asRows, blobs, grouping, squaredDistance, tableOf } from './tables';

const TO_THE_END = { tolerance: 0, passes: 500 };

describe('k-means', () => {
  test('agrees with ml-kmeans from the same starts', () => {
    const shapes = [
      fc.nat(),
      fc.integer({ min: 40, max: 400 }),
      fc.integer({ min: 1, max: 9 }),
      fc.integer({ min: 2, max: 7 }),
    ];
    fc.assert(
      fc.property(...shapes, (seed, rows, width, k) => {
        const table = tableOf(rows, width, seed, (random) => Math.fround(random.normal()));
        const starts = table.slice(0, k);
        const theirs = kmeans(table, k, { initialization: starts, tolerance: 0, maxIterations: 500 });
        const points = pointsOf(asRows(table));
        const ours = lloyd(points, asRows(starts).values, TO_THE_END);
        expect([...labelsOf(points, { k, centres: ours.centres })]).toEqual(theirs.clusters);
        theirs.centroids.flat().forEach((value, at) => expect(ours.means[at]).toBeCloseTo(value, 5));
        const errors = table.map((row, at) => squaredDistance(row, theirs.centroids[theirs.clusters[at]]));
        expect(ours.inertia / errors.reduce((sum, error) => sum + error)).toBeCloseTo(1, 5);
      }),
      { numRuns: 40 },
    );
  });

  test('a small fit ends where the kernel does, also on whole numbers with their ties', () => {
    let fitted = 0;
    for (let seed = 0; seed < 100; seed++) {
      const table = tableOf(60, 3, seed, (random) => (seed % 2 ? random.below(12) : random.normal()));
      const [points, start] = [pointsOf(asRows(table)), asRows(table.slice(0, 4)).values];
      const centres = smallFit(points, start, TO_THE_END.passes);
      if (!centres) continue;
      fitted++;
      lloyd(points, start, TO_THE_END).means.forEach((mean, at) => expect(centres[at]).toBeCloseTo(mean, 4));
    }
    expect(fitted).toBeGreaterThan(30);
  });

  test('a small fit leaves ties, empty clusters and equal sizes to the kernel', () => {
    const points = pointsOf(asRows([[0], [1], [2], [6]]));
    expect(smallFit(points, Float32Array.of(0, 5), 10)).toEqual(Float32Array.of(1, 6));
    expect(smallFit(points, Float32Array.of(0, 4), 10)).toBeUndefined();
    expect(smallFit(points, Float32Array.of(0, 100), 10)).toBeUndefined();
    expect(smallFit(pointsOf(asRows([[0], [1], [5], [6]])), Float32Array.of(0, 5), 10)).toBeUndefined();
  });

  test('labels beyond 127 survive the byte-wide kernel', () => {
    const table = Array.from({ length: 200 }, (_, row) => [row]);
    const rows = asRows(table);
    expect([...labelsOf(pointsOf(rows), { k: 200, centres: rows.values })]).toEqual(table.flat());
  });

  test('tells close centres apart however far they lie from the origin', () => {
    const rows = asRows([[-50_000], [50_000], [50_001], [50_002], [50_003]]);
    const centres = Float32Array.of(-50_000, 50_000.5, 50_002.5);
    expect([...labelsOf(pointsOf(rows), { k: 3, centres })]).toEqual([0, 1, 1, 2, 2]);
  });

  test('moves the centre of an empty cluster onto the rows', () => {
    const points = pointsOf(asRows([[0], [1], [10], [11], [30]]));
    const { sizes, inertia } = lloyd(points, Float32Array.of(0, 1000, 2000), TO_THE_END);
    expect(sizes.toSorted()).toEqual([1, 2, 2]);
    expect(inertia).toBeCloseTo(1, 6);
  });

  test('ends when there are fewer different rows than clusters', () => {
    const { sizes, inertia } = fitKMeans(pointsOf(asRows([[1], [1], [2], [2]])), 3, 2, new Random(1));
    expect([sizes.toSorted(), inertia]).toEqual([[0, 2, 2], 0]);
  });

  test('restarts find a lower inertia than one start', () => {
    const points = pointsOf(asRows(tableOf(600, 2, 3, (random) => random.next())));
    const total = (restarts) =>
      [1, 2, 3, 4, 5].reduce(
        (sum, seed) => sum + fitKMeans(points, 15, restarts, new Random(seed)).inertia,
        0,
      );
    expect(total(10)).toBeLessThan(0.99 * total(1));
  });
});

describe.each(['kmeans', 'bisecting', 'ward'])('%s', (algorithm) => {
  const method = { algorithm, restarts: 5, seed: 1 };

  test('recovers separated blobs', () => {
    const rows = asRows(blobs(403, 4, 5, { gap: 14 }));
    const labels = labelsOf(pointsOf(rows), fitterFor(rows, method).partition(4));
    expect(grouping(labels)).toEqual(Array.from({ length: 403 }, (_, row) => row % 4));
  });

  test('gives the same fit whichever k came before', () => {
    const rows = asRows(tableOf(200, 3, 8, (random) => random.next()));
    const used = fitterFor(rows, method);
    used.partition(7);
    expect(used.partition(4)).toEqual(fitterFor(rows, method).partition(4));
  });

  test('can give every different row a cluster of its own', () => {
    const rows = asRows([[1], [1], [2], [4], [4], [9]]);
    expect(grouping(labelsOf(pointsOf(rows), fitterFor(rows, method).partition(4)))).toEqual([
      0, 0, 1, 2, 2, 3,
    ]);
  });
});

test('each bisection splits one cluster and leaves the rest alone', () => {
  const rows = asRows(tableOf(500, 2, 4, (random) => random.normal()));
  const fitter = fitterFor(rows, { algorithm: 'bisecting', restarts: 3, seed: 1 });
  const [five, six] = [5, 6].map((k) => labelsOf(pointsOf(rows), fitter.partition(k)));
  expect(new Set(Array.from(six, (label, row) => `${five[row]} ${label}`)).size).toBe(6);
});
