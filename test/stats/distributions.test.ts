import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chiSquared, fisherF, logGamma, normal, studentT } from '../../src/stats/distributions';

// From scipy.stats 1.10: x, cdf and sf.
const TAILS = [
  ['normal', normal, -37, 5.72557122252e-300, 1],
  ['normal', normal, -3, 0.00134989803163, 0.998650101968],
  ['normal', normal, 0.1, 0.539827837277, 0.460172162723],
  ['normal', normal, 1.96, 0.975002104852, 0.0249978951482],
  ['normal', normal, 9, 1, 1.12858840595e-19],
  ['studentT(1)', studentT(1), -100000000.0, 3.18309886184e-9, 0.999999996817],
  ['studentT(1)', studentT(1), 0.5, 0.64758361765, 0.35241638235],
  ['studentT(2.5)', studentT(2.5), 3, 0.963711952225, 0.0362880477745],
  ['studentT(30)', studentT(30), -2, 0.0273125224815, 0.972687477519],
  ['studentT(30)', studentT(30), 40, 1, 6.8630225972e-28],
  ['studentT(10000000)', studentT(10000000), 0.3, 0.617911419071, 0.382088580929],
  ['studentT(10000000)', studentT(10000000), 1.7, 0.955434521693, 0.0445654783072],
  ['studentT(10000000)', studentT(10000000), 5, 0.999999713344, 2.8665640375e-7],
  ['studentT(10000000)', studentT(10000000), -30, 5.00730684541e-198, 1],
  ['chiSquared(1)', chiSquared(1), 1e-12, 7.97884560803e-7, 0.999999202115],
  ['chiSquared(1)', chiSquared(1), 3.84, 0.949956478751, 0.0500435212487],
  ['chiSquared(1)', chiSquared(1), 900, 1, 9.8134278543e-198],
  ['chiSquared(7)', chiSquared(7), 2, 0.0401596312699, 0.95984036873],
  ['chiSquared(7)', chiSquared(7), 14, 0.948818646587, 0.0511813534131],
  ['chiSquared(124)', chiSquared(124), 95, 0.0246905435887, 0.975309456411],
  ['chiSquared(124)', chiSquared(124), 600, 1, 1.61737929264e-63],
  ['chiSquared(10000000)', chiSquared(10000000), 9990000, 0.0126541318858, 0.987345868114],
  ['chiSquared(10000000)', chiSquared(10000000), 10000002, 0.500237883189, 0.499762116811],
  ['chiSquared(10000000)', chiSquared(10000000), 10020000, 0.999996076329, 3.92367059728e-6],
  ['chiSquared(10000000)', chiSquared(10000000), 10100000, 1, 2.48525068014e-110],
  ['fisherF(1, 1)', fisherF(1, 1), 1000000.0, 0.99936338044, 0.000636619560161],
  ['fisherF(3, 20)', fisherF(3, 20), 0.01, 0.0014183239809, 0.998581676019],
  ['fisherF(3, 20)', fisherF(3, 20), 3.1, 0.950075466954, 0.0499245330457],
  ['fisherF(3, 20)', fisherF(3, 20), 500, 1, 5.72095890926e-19],
  ['fisherF(7, 10000000)', fisherF(7, 10000000), 0.9, 0.494811012622, 0.505188987191],
  ['fisherF(7, 10000000)', fisherF(7, 10000000), 2, 0.948818534559, 0.0511814654472],
  ['fisherF(7, 10000000)', fisherF(7, 10000000), 60, 1, 1.22793962172e-86],
  ['fisherF(2000000, 3000000)', fisherF(2000000, 3000000), 0.995, 5.1808715281e-5, 0.999948191285],
  ['fisherF(2000000, 3000000)', fisherF(2000000, 3000000), 1.001, 0.780629622852, 0.219370377148],
];

const LOG_GAMMA = [
  [1e-8, 18.4206807381802],
  [0.5, 0.5723649429247],
  [3.7, 1.42807232666539],
  [14.9, 24.9241320022173],
  [15, 25.1912211827387],
  [171, 706.573062245787],
  [5000000.0, 72124735.5584562],
];

const error = (actual, expected) => Math.abs(actual / expected - 1);

test.each(TAILS)('%s has the tails and quantiles of scipy (%#)', (_name, distribution, x, lower, upper) => {
  expect(error(distribution.cdf(x), lower)).toBeLessThan(1e-8);
  expect(error(distribution.upperTail(x), upper)).toBeLessThan(1e-8);
  const found = lower < upper ? distribution.quantile(lower) : distribution.upperQuantile(upper);
  expect(error(found, x)).toBeLessThan(1e-8);
});

test.each(LOG_GAMMA)('logGamma(%d)', (x, expected) => {
  expect(error(logGamma(x), expected)).toBeLessThan(1e-13);
});

test('the ends of the range, and arguments outside it', () => {
  expect([0, 0.5, 1].map(normal.quantile)).toEqual([-Infinity, 0, Infinity]);
  expect([-Infinity, 0, Infinity].map(studentT(4).cdf)).toEqual([0, 0.5, 1]);
  expect([-1, 0, Infinity].map(fisherF(2, 9).upperTail)).toEqual([1, 1, 0]);
  expect(studentT(Infinity).cdf(1)).toBe(normal.cdf(1));
  const invalid = [normal.cdf(NaN), normal.quantile(2), chiSquared(0).cdf(1), studentT(-1).quantile(0.9)];
  expect(invalid).toEqual([NaN, NaN, NaN, NaN]);
});

test('a quantile undoes its tail', () => {
  const df = fc.double({ min: 0, max: 7, noNaN: true }).map((power) => 10 ** power);
  const share = fc.double({ min: 0.1, max: 60, noNaN: true }).map((power) => 10 ** -power);
  const undoes = (first, second, p) =>
    [normal, studentT(first), chiSquared(first), fisherF(first, second)].every(
      ({ upperTail, upperQuantile }) => error(upperTail(upperQuantile(p)), p) < 1e-7,
    );
  fc.assert(fc.property(df, df, share, undoes), { seed: 1, numRuns: 200 });
});
