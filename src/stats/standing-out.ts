import { normal, studentT } from './distributions';

// Of many groups one is always highest. These tests ask which lie further from the average than chance would put any
// of them: an analysis of means (Ott, 1967), from each group's sums alone.

/** The chance that any group stands out where none differs. */
const FALSE_ALARMS = 0.05;
/** The mean square of the groups' variances, over that of equal ones. */
const UNEQUAL_FROM = 1.4;

export interface GroupSums {
  count: number;
  /** Of the values, their squares and their cubes. The values should be near zero, or rounding spoils the spread. */
  sums: readonly [number, number, number];
}

const total = <T>(items: readonly T[], term: (item: T) => number): number =>
  items.reduce((sum, item) => sum + term(item), 0);

/** Shared among the groups and both directions. Two groups make only one comparison. */
const tailFor = (groups: number): number => FALSE_ALARMS / 2 / (groups === 2 ? 1 : groups);

/** How far a skewed figure reaches where a symmetric one reaches `limit` (Wilson and Hilferty). Never less far. */
function skewedLimit(limit: number, skew: number): number {
  if (!(skew > 1e-6)) return limit;
  const step = Math.min(skew / 6, limit / 2);
  return Math.max(limit, ((1 + step * (limit - step)) ** 3 - 1) / (3 * step));
}

const squaresWithin = ({ count, sums }: GroupSums): number => Math.max(0, sums[1] - sums[0] ** 2 / count);

/** Whether each group's mean stands out. Undefined where the rows are too few to show what chance does. */
export const meansStandingOut = (groups: readonly GroupSums[]) => standingOut(groups, 'values');

/** The same for medians, from sums of -1, 0 or 1 for each row's side of the overall median (Mood's test). */
export const mediansStandingOut = (groups: readonly GroupSums[]) => standingOut(groups, 'sides');

/** Whether the groups' variances lie further apart than those of one normal population do. */
function haveUnequalSpreads(groups: readonly GroupSums[], pooled: number): boolean {
  const seen = total(groups, (group) => squaresWithin(group) ** 2 / (group.count + 1));
  return seen > UNEQUAL_FROM * pooled ** 2 * total(groups, ({ count }) => count - 1);
}

function standingOut(groups: readonly GroupSums[], scores: 'values' | 'sides'): boolean[] | undefined {
  const rows = total(groups, ({ count }) => count);
  if (groups.length < 2 || rows < 2 * groups.length) return undefined;
  const [mean, squares, cubes] = [0, 1, 2].map(
    (power) => total(groups, ({ sums }) => sums[power]!) / rows,
  ) as [number, number, number];
  const skew = (cubes - 3 * mean * squares + 2 * mean ** 3) / (squares - mean ** 2) ** 1.5;
  if (!Number.isFinite(skew)) return undefined;
  // A small group is often all on one side by chance, which must not pass for precision.
  const pooled =
    scores === 'sides'
      ? ((squares - mean ** 2) * rows) / (rows - 1)
      : total(groups, squaresWithin) / (rows - groups.length);
  const tail = tailFor(groups.length);
  const limit = studentT(rows - groups.length).upperQuantile(tail);
  const areUnequal = haveUnequalSpreads(groups, pooled);
  /** The variance of a group's sum, by its own spread. */
  const scatterOf = (group: GroupSums) =>
    group.count > 1 ? (squaresWithin(group) * group.count) / (group.count - 1) : pooled;
  const scatter = total(groups, scatterOf);
  const doubt = total(groups, (group) => scatterOf(group) ** 2 / Math.max(1, group.count - 1));

  return groups.map((group) => {
    const { count, sums } = group;
    if (count < 2) return false;
    const [gap, share] = [sums[0] / count - mean, count / rows];
    const lean = (Math.sign(gap) * skew * (1 - 2 * share)) / Math.sqrt(count * (1 - share));
    // A sum of sides moves in steps of two, so it is corrected for continuity.
    const size = Math.abs(gap) - (scores === 'sides' ? 1 / count : 0);
    if (size <= skewedLimit(limit, lean) * Math.sqrt((pooled * (1 - share)) / count)) return false;

    // A group that owes its place to an outlier, or to a wide spread, fails by its own spread (Welch's test).
    const seen = scatterOf(group);
    // Two or three rows of a wide group may agree by chance.
    const own = areUnequal && count <= 3 ? Math.max(seen, pooled * count) : seen;
    const [ownWeight, restWeight] = [((1 - share) / count) ** 2, rows ** -2];
    const variance = ownWeight * own + restWeight * Math.max(0, scatter - seen);
    if (variance === 0) return true;
    const restDoubt = Math.max(0, doubt - seen ** 2 / (count - 1));
    const df = variance ** 2 / ((ownWeight * own) ** 2 / (count - 1) + restWeight ** 2 * restDoubt);
    const t = Math.abs(gap) / Math.sqrt(variance);
    return t > limit && studentT(df).upperTail(t) < (areUnequal ? tail : FALSE_ALARMS / 2);
  });
}

/** The spread of all rows, and the gap from the lowest group's mean to the highest's. */
export function spreadAndRange(groups: readonly GroupSums[]): { sd: number; range: number } {
  const count = total(groups, (group) => group.count);
  const sumOf = (power: 0 | 1) => total(groups, ({ sums }) => sums[power]);
  const means = Float64Array.from(groups, (group) => group.sums[0] / group.count).sort();
  return {
    sd: Math.sqrt(squaresWithin({ count, sums: [sumOf(0), sumOf(1), 0] }) / (count - 1)),
    range: means.at(-1)! - means[0]!,
  };
}

/** Whether each count stands out, where every row could as well have fallen in any group. */
export function countsStandingOut(counts: readonly number[]): boolean[] | undefined {
  if (counts.length < 2) return undefined;
  const rows = total(counts, (count) => count);
  const even = rows / counts.length;
  const limit = normal.upperQuantile(tailFor(counts.length));
  const term = (seen: number, expected: number) => (seen > 0 ? seen * Math.log(seen / expected) : 0);
  return counts.map((count) => {
    if (Math.abs(count - even) <= 0.5) return false;
    // The likelihood ratio, corrected for continuity, follows the binomial's tails even for small counts.
    const seen = count - 0.5 * Math.sign(count - even);
    return 2 * (term(seen, even) + term(rows - seen, rows - even)) > limit ** 2;
  });
}
