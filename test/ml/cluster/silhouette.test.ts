import fc from 'fast-check';
import { expect, test } from 'vitest';
import { store } from '../../../src/ml/cluster/kernel';
import { tally } from '../../../src/ml/cluster/partition';
import { pointsOf } from '../../../src/ml/cluster/points';
import { silhouettes, squaredSilhouetteSum } from '../../../src/ml/cluster/silhouette';
import { agreement } from '../../../src/ml/cluster/stability';
import { clustersOf } from '../../../src/ml/cluster/tally';
import { asRows, squaredDistance, tableOf } from './tables';

function byDefinition(table, labels, distance) {
  return table.map((row, at) => {
    const meanTo = (label) => {
      const others = table.filter((_, other) => labels[other] === label && other !== at);
      return others.reduce((sum, other) => sum + distance(row, other), 0) / others.length;
    };
    const own = meanTo(labels[at]);
    const other = Math.min(...[...new Set(labels)].filter((label) => label !== labels[at]).map(meanTo));
    return (other - own) / Math.max(own, other) || 0;
  });
}

test('both silhouettes follow their definitions, with lone rows and empty clusters', () => {
  fc.assert(
    fc.property(fc.nat(), fc.array(fc.nat(5), { minLength: 3, maxLength: 70, size: 'max' }), (seed, list) => {
      const labels = Uint8Array.from(list);
      const table = tableOf(labels.length, 3, seed, (random, _column, row) => random.normal() + labels[row]);
      const points = pointsOf(asRows(table));
      const classic = byDefinition(table, labels, (a, b) => Math.sqrt(squaredDistance(a, b)));
      silhouettes(points, [labels])[0].forEach((value, row) => expect(value).toBeCloseTo(classic[row], 4));
      const [centres, at] = [new Float32Array(18), store(labels)];
      const clusters = clustersOf(tally(points, centres, at), centres, 3);
      const squared = byDefinition(table, labels, squaredDistance).reduce((sum, value) => sum + value);
      expect(squaredSilhouetteSum(points, at, clusters)).toBeCloseTo(squared, 3);
    }),
    { numRuns: 40 },
  );
});

test('agreement is the adjusted Rand index', () => {
  // The first two figures are from scikit-learn's documentation of adjusted_rand_score.
  const of = (a, b) => agreement(Uint8Array.from(a), Uint8Array.from(b), 3);
  expect(of([0, 0, 1, 2], [0, 0, 1, 1]).overall).toBeCloseTo(0.5714, 4);
  expect(of([0, 0, 1, 1], [0, 1, 0, 1]).overall).toBeCloseTo(-0.5, 9);
  expect(of([0, 0, 1, 2], [2, 2, 0, 0]).clusters).toEqual([1, 0.5, 0.5]);
});
