import { expect, test } from 'vitest';
import { Random } from '../../src/stats/random';
import { countsStandingOut, meansStandingOut } from '../../src/stats/standing-out';

const sumsOf = (values) => ({
  count: values.length,
  sums: [1, 2, 3].map((power) => values.reduce((sum, value) => sum + value ** power, 0)),
});

/** In how many of 200 seeded tables the groups pass `check`. */
function timesOf(sizes, value, check) {
  const random = new Random(7);
  const tableOf = () => sizes.map((size, group) => Array.from({ length: size }, () => value(random, group)));
  return Array.from({ length: 200 }, () => meansStandingOut(tableOf().map(sumsOf))).filter(check).length;
}

test("two groups of one size part where Student's t does", () => {
  // The standard error is 1, and the 97.5% point of t on 8 degrees of freedom is 2.306.
  const apart = (gap) =>
    meansStandingOut([0, gap].map((mean) => sumsOf([-2, -1, 0, 1, 2].map((x) => mean + x))));
  expect([apart(2.3), apart(2.31)]).toEqual([
    [false, false],
    [true, true],
  ]);
});

test('two counts part where the binomial test does', () => {
  // Of 100 tosses, 60 heads have a two-sided p of 0.057, and 61 of 0.035.
  expect([countsStandingOut([60, 40])[0], countsStandingOut([61, 39])[0]]).toEqual([false, true]);
});

test.each([
  ['normal values', (random) => random.normal()],
  ['skew', (random) => Math.exp(random.normal())],
  ['outliers', (random) => random.normal() + (random.next() < 0.02 ? 20 : 0)],
  ['rare events', (random) => Number(random.next() < 0.05)],
  ['unequal spreads', (random, group) => random.normal() * (group % 4 ? 1 : 3)],
])('among 60 small groups with %s, one seldom stands out', (_noise, value) => {
  const sizes = Array.from({ length: 60 }, (_, group) => 2 + (group % 5));
  // 5% and two standard errors.
  expect(timesOf(sizes, value, (stands) => stands.includes(true))).toBeLessThanOrEqual(16);
});

test('a group that is a standard deviation off usually does', () => {
  const value = (random, group) => random.normal() + (group === 0 ? 1 : 0);
  expect(timesOf([20, 20, 20, 20, 20], value, (stands) => stands[0])).toBeGreaterThan(170);
});

test('single rows, equal rows and overflowing sums are not judged', () => {
  for (const groups of [
    [[1], [2], [9]],
    [
      [1, 1],
      [1, 1],
    ],
    [
      [1e200, 2e200],
      [0, 1],
    ],
  ])
    expect(meansStandingOut(groups.map(sumsOf))).toBeUndefined();
});
