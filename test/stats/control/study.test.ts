import { readFileSync } from 'node:fs';
import { beforeEach, describe, expect, test } from 'vitest';
import { studyCapability } from '../../../src/stats/control/study';
import { needsRealData, realFile } from '../../support/real-data';
import { noise, pointsOf } from './support';

const study = (values, request) =>
  studyCapability(
    { method: 'normal', ...request },
    pointsOf(values),
    Float64Array.from(values),
    'moving-range',
  );

// Expected values from scipy.stats (boxcox, anderson) and numpy.quantile.
describe('the skewed volatile acidity of white wine', () => {
  beforeEach(needsRealData);
  const acidity = () =>
    readFileSync(realFile('wine/winequality-white.csv'), 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => Number(line.split(';')[1]));

  test('is found not to be normal', () => {
    const { normality, observed } = study(acidity(), { usl: 0.8 });
    expect(normality.statistic).toBeCloseTo(83.88412, 3);
    expect(normality.isClearlyNotNormal).toBe(true);
    expect(observed).toEqual({ below: 0, above: 8 / 4898 });
  });

  test('by Box-Cox, against one limit', () => {
    const { lambda, indices, expected, normality } = study(acidity(), { usl: 0.8, method: 'box-cox' });
    expect(lambda).toBeCloseTo(-0.11922, 4);
    expect(indices.ppk.value).toBeCloseTo(1.03684, 4);
    expect(indices.cpk.value).toBeCloseTo(1.21564, 4);
    expect(indices.cp.value).toBeNaN();
    expect(expected.above).toBeCloseTo(0.00093379, 7);
    expect(normality.isClearlyNotNormal).toBe(false);
  });

  test('by percentiles', () => {
    const { pp, ppk } = study(acidity(), { lsl: 0.05, usl: 0.8, method: 'percentile' }).indices;
    expect(pp.value).toBeCloseTo(1.029348, 5);
    expect(ppk.value).toBeCloseTo(0.949673, 5);
    expect(ppk.low).toBeLessThan(ppk.value);
    expect(ppk.high).toBeGreaterThan(ppk.value);
  });
});

test('the plots of many values hold every count, and both extremes', () => {
  const values = noise(50_000);
  const { histogram, curve, probability, normality } = study(values, { lsl: -4, usl: 4 });
  expect(histogram.counts.reduce((a, b) => a + b)).toBe(50_000);
  expect(Math.max(...curve.y) / Math.max(...histogram.counts)).toBeCloseTo(1, 1);
  expect([probability.value[0], probability.value.at(-1)]).toEqual([
    Math.min(...values),
    Math.max(...values),
  ]);
  expect(normality.p).toBeGreaterThan(0.01);
});

test('rounded readings leave no empty bins between full ones', () => {
  const { counts } = study(noise(2000).map(Math.round), { usl: 5 }).histogram;
  expect(counts).not.toContain(0);
});

test('says why there is no study', () => {
  expect(study([1], { usl: 2 })).toBe('too-few-values');
  expect(study([1, 1], { usl: 2 })).toBe('no-variation');
  expect(study([0, 1, 2], { usl: 2, method: 'box-cox' })).toBe('not-positive');
});
