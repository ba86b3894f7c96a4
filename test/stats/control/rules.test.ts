import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyRules, NELSON_LENGTHS, RULE_SETS, ruleBit, RULES } from '../../../src/stats/control/rules';
import { chartOf } from './support';

const repeat = (pattern, length) => Array.from({ length }, (_item, index) => pattern[index % pattern.length]);

function flagged(values, ruleSet) {
  const z = Float64Array.from(values);
  const broken = applyRules({ z, plotted: z, isBeyond: (index) => Math.abs(z[index]) > 3 }, ruleSet);
  return [...broken.keys()].filter((index) => broken[index]);
}
const only = (rule, lengths = {}) => ({ rules: [rule], lengths: { ...NELSON_LENGTHS, ...lengths } });

// The rule, a series whose last point just completes it, and series that just miss.
const CASES = [
  [2, repeat([0.1], 9), [repeat([0.1], 8), [...repeat([0.1], 4), 0, ...repeat([0.1], 8)]]],
  [
    3,
    [0, 0.1, 0.2, 0.3, 0.4, 0.5],
    [
      [0.1, 0.2, 0.3, 0.4, 0.5],
      [0, 0.1, 0.2, 0.2, 0.3, 0.4, 0.5],
    ],
  ],
  [4, repeat([0.1, 0.2], 14), [repeat([0.1, 0.2], 13), [...repeat([0.1, 0.2], 13), 0.1]]],
  [
    5,
    [2.01, 0, 2.01],
    [
      [2.01, 0, 2],
      [2.01, 0, 0, 2.01],
      [2.01, 0, -2.01],
    ],
  ],
  [
    6,
    [1.01, 1.01, 0, 1.01, 1.01],
    [
      [1.01, 1.01, 0, 1, 1.01],
      [1.01, 1.01, 0, 0, 1.01, 1.01],
      [2, 2, 2, -2],
    ],
  ],
  [7, repeat([0.99, -0.99], 15), [repeat([0.99], 14), [...repeat([0.99], 14), 1]]],
  [8, repeat([1.01, -1.01], 8), [repeat([1.01, -1.01], 7), [...repeat([2, -2], 7), 1], repeat([1.01], 8)]],
];

test('rule 1 fires just beyond a limit, and not on it', () => {
  const { main } = chartOf([3, 3.001, -3, -3.001], { given: { center: 0, sigma: 1 } });
  expect([...main.broken]).toEqual([0, 1, 0, 1]);
});

test.each(CASES)('rule %i fires when its pattern is just complete, and not before', (rule, hit, misses) => {
  for (const sign of [1, -1]) {
    const mirror = (values) => values.map((value) => sign * value);
    expect(flagged(mirror(hit), only(rule))).toEqual([hit.length - 1]);
    for (const miss of misses) expect(flagged(mirror(miss), only(rule))).toEqual([]);
  }
});

test('Western Electric needs eight on one side, and any length can be changed', () => {
  expect(flagged(repeat([0.1], 9), RULE_SETS['western-electric'])).toEqual([7, 8]);
  expect(flagged([1, 2, 3], only(3, { trend: 3 }))).toEqual([2]);
  expect(flagged([2.1, 2.1, 0, 2.1], only(5, { beyondTwoSigma: 3 }))).toEqual([3]);
});

test('an excluded point breaks no rule, and neither ends nor prolongs a run', () => {
  const values = [...repeat([0.5], 4), -9, ...repeat([0.5], 5)];
  const { main } = chartOf(values, {
    given: { center: 0, sigma: 1 },
    ruleSet: RULE_SETS.nelson,
    excluded: [4],
  });
  expect([...main.broken]).toEqual([...repeat([0], 9), ruleBit(2)]);
});

test('later points never change the verdict on earlier ones', () => {
  const series = fc.array(fc.integer({ min: -7, max: 7 }), { minLength: 2, maxLength: 40, size: 'max' });
  const lengths = {
    ...NELSON_LENGTHS,
    sameSide: 3,
    trend: 3,
    alternating: 4,
    withinOneSigma: 2,
    avoidingCenter: 3,
  };
  const check = (values) => {
    const z = values.map((value) => value / 2);
    const [whole, start] = [z, z.slice(0, -1)].map((part) => flagged(part, { rules: RULES, lengths }));
    expect(whole.filter((index) => index < z.length - 1)).toEqual(start);
  };
  fc.assert(fc.property(series, check), { seed: 1 });
});
