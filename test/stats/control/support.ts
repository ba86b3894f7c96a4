import { analyse } from '../../../src/stats/control/analyse';
import { ROLE } from '../../../src/stats/control/points';
import { RULE_SETS } from '../../../src/stats/control/rules';
import { Random } from '../../../src/stats/random';

const DESIGN = {
  chart: 'individuals',
  sigmas: 3,
  lambda: 0.2,
  allowance: 0.5,
  decisionInterval: 5,
  laney: false,
};

export function noise(length, seed = 1) {
  const random = new Random(seed);
  return new Float64Array(length).map(() => random.normal());
}

export function pointsOf(values, { size = 1, excluded = [] } = {}) {
  const value = Float64Array.from(values);
  return {
    value,
    size: value.map((_value, index) => size[index] ?? size),
    range: value.map(() => NaN),
    deviation: value.map(() => NaN),
    role: Uint8Array.from(value, (_value, index) =>
      excluded.includes(index) ? ROLE.excluded : ROLE.baseline,
    ),
  };
}

/** One chart of all the values. */
export function chartOf(values, { given = {}, ruleSet = RULE_SETS.limits, size, excluded, ...design } = {}) {
  const { reports, main, spread } = analyse({
    design: { ...DESIGN, ...design },
    ruleSet,
    points: pointsOf(values, { size, excluded }),
    segments: [{ start: 0, end: values.length, given }],
  });
  return { outcome: reports[0].outcome, main, spread };
}
