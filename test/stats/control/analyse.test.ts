import { describe, expect, test } from 'vitest';
import {
  countBeyondChance,
  exceedsChance,
  spreadBeyondChance,
} from '../../../src/stats/control/false-alarms';
import { RULE_SETS } from '../../../src/stats/control/rules';
import { chartOf, noise } from './support';

describe('false alarms', () => {
  test('rule 1 fires on 0.27 % of normal noise, as foretold', () => {
    const { main, spread } = chartOf(noise(500_000)).outcome;
    expect(main.expected).toBeCloseTo(1349.9, 1);
    // Three Poisson standard deviations are 110 points.
    expect(Math.abs(main.count - 1350)).toBeLessThan(110);
    expect(spread.count / spread.expected).toBeCloseTo(1, 1);
    expect([exceedsChance([main]), exceedsChance([spread])]).toEqual([false, false]);
  });

  test.each([
    ['all Nelson rules', { ruleSet: RULE_SETS.nelson }],
    ['an EWMA', { chart: 'ewma' }],
    ['a CUSUM', { chart: 'cusum' }],
  ])('the count foretold for %s is met by other noise', (_name, options) => {
    const { main } = chartOf(noise(300_000, 7), options).outcome;
    expect(Math.abs(main.count / main.expected - 1)).toBeLessThan(0.15);
    expect(exceedsChance([main])).toBe(false);
  });

  test('counts, ranges and deviations have the exact chances of scipy', () => {
    expect(countBeyondChance('c', 2, 1, { lcl: 0, ucl: 6.24 })).toBeCloseTo(0.0045338055, 9);
    expect(countBeyondChance('p', 0.2313333, 50, { lcl: 0.0524, ucl: 0.4102 })).toBeCloseTo(0.0025963218, 9);
    expect(spreadBeyondChance('range', 3)(5)).toBeCloseTo(0.0046022, 6);
    expect(spreadBeyondChance('deviation', 3)(5)).toBeCloseTo(0.0038991, 6);
  });

  test('a small lasting shift, or one wild point, is more than chance', () => {
    const shifted = noise(5000).map((value, index) => value + (index > 2500 ? 1.5 : 0));
    const spiked = noise(5000).map((value, index) => (index === 99 ? 8 : value));
    for (const values of [shifted, spiked]) expect(exceedsChance([chartOf(values).outcome.main])).toBe(true);
  });
});

test('one alarm counts on one short chart, but not among thirty', () => {
  const quiet = { count: 0, expected: 0.1, streak: 1, hasFarPoint: false };
  const others = new Array(29).fill(quiet);
  expect(exceedsChance([{ ...quiet, count: 1 }])).toBe(true);
  expect(exceedsChance([{ ...quiet, count: 1 }, ...others])).toBe(false);
  expect(exceedsChance([{ ...quiet, count: 4 }, ...others])).toBe(true);
});

describe('limits', () => {
  test('follow each sample size on a p chart, and stay within 0 and 1', () => {
    const { main } = chartOf([2, 50, 48], { chart: 'p', size: [4, 100, 96] });
    expect([...main.lcl.slice(0, 2), ...main.ucl.slice(0, 2)]).toEqual([0, 0.35, 1, 0.65]);
  });

  test("widen by Laney's factor where samples differ more than the binomial allows", () => {
    const [counts, options] = [[900, 1100, 900, 1100], { chart: 'p', size: 10_000 }];
    expect(chartOf(counts, options).outcome.main.count).toBe(4);
    // With equal sizes it is the individuals chart of the shares.
    expect(chartOf(counts, { ...options, laney: true }).outcome.limits.ucl).toBeCloseTo(
      0.1 + 0.06 / 1.128,
      12,
    );
  });

  test('typed in, imply the centre and sigma, and judge a single point', () => {
    const { outcome } = chartOf([17], { given: { lcl: 4, ucl: 16 } });
    expect(outcome.standard).toMatchObject({ center: 10, sigma: 2, isEstimated: false });
    expect(outcome.main.count).toBe(1);
  });

  test('cannot come from one point or from equal points', () => {
    expect(chartOf([1]).outcome).toBe('too-few-points');
    expect(chartOf([0.1, 0.1, 0.1]).outcome).toBe('no-variation');
    expect(chartOf([0, 0, 0], { chart: 'c' }).outcome).toBe('no-variation');
    expect(chartOf([1, 2, 3], { given: { ucl: 0 } }).outcome).toBe('center-outside');
  });
});

test('the autocorrelation of a drifting process is found', () => {
  let level = 0;
  const values = noise(20_000).map((shock) => (level = 0.8 * level + shock));
  expect(chartOf(values).outcome.autocorrelation).toBeCloseTo(0.8, 1);
});
