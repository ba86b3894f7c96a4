// The eight tests of Nelson (1984). Western Electric's four are among them, with a shorter run.
import { hasMemory, isCountChart, type Chart } from './points';

export const RULES = [1, 2, 3, 4, 5, 6, 7, 8] as const;
export type Rule = (typeof RULES)[number];

/** The number of points that make each pattern. */
export const NELSON_LENGTHS = {
  sameSide: 9,
  trend: 6,
  alternating: 14,
  beyondTwoSigma: 2,
  beyondOneSigma: 4,
  withinOneSigma: 15,
  avoidingCenter: 8,
};
export type RunLengths = typeof NELSON_LENGTHS;

export interface RuleSet {
  rules: readonly Rule[];
  lengths: RunLengths;
}

export const RULE_SETS = {
  limits: { rules: [1], lengths: NELSON_LENGTHS },
  'western-electric': { rules: [1, 2, 5, 6], lengths: { ...NELSON_LENGTHS, sameSide: 8 } },
  nelson: { rules: RULES, lengths: NELSON_LENGTHS },
} satisfies Record<string, RuleSet>;

/** Zones assume a symmetric distribution, which counts lack. Runs assume independent points. */
export function validRules(chart: Chart): readonly Rule[] {
  if (hasMemory(chart)) return [1];
  return isCountChart(chart) ? [1, 2, 3, 4] : RULES;
}

export const ruleBit = (rule: Rule): number => 1 << (rule - 1);

/** Consecutive points, as the rules see them. */
export interface Sequence {
  plotted: Float64Array;
  /** Distance from the centre line, in standard errors. */
  z: Float64Array;
  isBeyond: (index: number) => boolean;
}

/** Is asked about each point in turn, and says whether that point completes the pattern. */
type Detector = (index: number) => boolean;

/** `length` points in a row with the same mark, other than zero. */
function run(length: number, markOf: (index: number) => number): Detector {
  let [last, count] = [0, 0];
  return (index) => {
    const mark = markOf(index);
    count = mark === last ? count + 1 : 1;
    last = mark;
    return mark !== 0 && count >= length;
  };
}

/** All but one of `needed + 1` points with the same mark, the last among them. */
function allButOne(needed: number, markOf: (index: number) => number): Detector {
  return (index) => {
    const mark = markOf(index);
    if (mark === 0) return false;
    let count = 0;
    for (let at = Math.max(0, index - needed); at <= index; at++) if (markOf(at) === mark) count++;
    return count >= needed;
  };
}

function detector(rule: Rule, { plotted, z, isBeyond }: Sequence, lengths: RunLengths): Detector {
  const side = (sigmas: number) => (index: number) => (z[index]! > sigmas ? 1 : z[index]! < -sigmas ? -1 : 0);
  const step = (index: number) => (index === 0 ? 0 : Math.sign(plotted[index]! - plotted[index - 1]!));
  switch (rule) {
    case 1:
      return isBeyond;
    case 2:
      return run(lengths.sameSide, side(0));
    case 3:
      return run(lengths.trend - 1, step);
    case 4:
      return run(lengths.alternating - 1, (index) => (index % 2 ? step(index) : -step(index)));
    case 5:
      return allButOne(lengths.beyondTwoSigma, side(2));
    case 6:
      return allButOne(lengths.beyondOneSigma, side(1));
    case 7:
      return run(lengths.withinOneSigma, (index) => Number(Math.abs(z[index]!) < 1));
    case 8: {
      const outside = run(lengths.avoidingCenter, (index) => Number(Math.abs(z[index]!) > 1));
      const oneSided = run(lengths.avoidingCenter, side(1));
      // Both must see every point, so neither may be short-circuited.
      return (index) => Number(outside(index)) > Number(oneSided(index));
    }
  }
}

/** For each point, the `ruleBit`s of the patterns that it completes or prolongs. */
export function applyRules(sequence: Sequence, { rules, lengths }: RuleSet): Uint8Array {
  const broken = new Uint8Array(sequence.z.length);
  for (const rule of rules) {
    const completes = detector(rule, sequence, lengths);
    const bit = ruleBit(rule);
    for (let index = 0; index < broken.length; index++) if (completes(index)) broken[index]! |= bit;
  }
  return broken;
}

/** Which run length each rule reads. */
export const LENGTH_OF = {
  2: 'sameSide',
  3: 'trend',
  4: 'alternating',
  5: 'beyondTwoSigma',
  6: 'beyondOneSigma',
  7: 'withinOneSigma',
  8: 'avoidingCenter',
} as const satisfies Record<Exclude<Rule, 1>, keyof RunLengths>;

/** The number of points in a rule's pattern. */
export function patternLength(rule: Rule, lengths: RunLengths): number {
  if (rule === 1) return 1;
  return lengths[LENGTH_OF[rule]] + (rule === 5 || rule === 6 ? 1 : 0);
}

export function describeRule(rule: Rule, lengths: RunLengths): string {
  const count = patternLength(rule, lengths);
  return {
    1: 'beyond a control limit',
    2: `${count} in a row on one side of the centre line`,
    3: `${count} in a row steadily rising or falling`,
    4: `${count} in a row alternating up and down`,
    5: `${count - 1} of ${count} beyond 2 sigma on one side`,
    6: `${count - 1} of ${count} beyond 1 sigma on one side`,
    7: `${count} in a row within 1 sigma of the centre line`,
    8: `${count} in a row beyond 1 sigma, on both sides`,
  }[rule];
}
