import { expect, test } from 'vitest';
import { c4, c5, d2, d3 } from '../../../src/stats/control/constants';

test.each([
  [2, 1.128, 0.853, 0.7979],
  [3, 1.693, 0.888, 0.8862],
  [5, 2.326, 0.864, 0.94],
  [10, 3.078, 0.797, 0.9727],
  [25, 3.931, 0.708, 0.9896],
])('subgroups of %i have the constants of the printed tables', (size, mean, deviation, bias) => {
  expect(d2(size)).toBe(mean);
  expect(d3(size)).toBeCloseTo(deviation, 3);
  expect(c4(size)).toBeCloseTo(bias, 4);
});

test('far beyond the tables, they agree with scipy and mpmath', () => {
  expect(d2(100)).toBeCloseTo(5.01518727, 6);
  expect(d2(5000)).toBeCloseTo(7.35511758, 6);
  expect(c5(199)).toBeCloseTo(0.05022007616, 8);
  expect(c5(200)).toBeCloseTo(0.05009389606, 8);
  expect(c5(1_000_000)).toBeCloseTo(0.0007071070464, 11);
});
