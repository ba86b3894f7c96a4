import type { Queries } from '../../engine/queries';
import { correlationPValue } from '../../stats/correlation';

/** The least-squares line through one group's points. */
export interface Slope {
  label: string;
  points: number;
  /** The line's height at the first point and at the last. */
  fitted_first: number;
  fitted_last: number;
  p_value: number;
  verdict: 'rising' | 'falling' | 'negligible' | 'no_trend' | 'too_few';
}

export interface Yardstick {
  /** The least change from first to last that matters. Left out, it is a share of the line's own level. */
  leastChange: number | undefined;
  /** The first and last period are seldom whole, which would tilt a line of counts or sums. */
  skipEnds: boolean;
}

const FEWEST_POINTS = 4;
const FALSE_ALARM_RATE = 0.05;
const SHARE_THAT_MATTERS = 0.05;

/** `points` is a bracketed query for `group`, an index into `labels`, and `x` and `y`. */
export async function slopesOf(
  db: Queries,
  points: string,
  labels: string[],
  { leastChange, skipEnds }: Yardstick,
): Promise<Slope[]> {
  const inner = `x > (select min(x) from ${points}) and x < (select max(x) from ${points})`;
  const isFitted = skipEnds
    ? `(${inner}) or (select count(distinct x) from ${points}) < ${FEWEST_POINTS + 2}`
    : 'true';
  const fits = await db.rows<{
    group: number;
    count: number;
    r: number | null;
    slope: number | null;
    level: number;
    before: number;
    after: number;
  }>(
    `select "group", count(*) as count, corr(y, x) as r, regr_slope(y, x) as slope, avg(y) as level,
       min(x) - avg(x) as before, max(x) - avg(x) as after
     from ${points} where ${isFitted} group by "group" order by "group"`,
  );
  return fits.map(({ group, count, r, slope, level, before, after }) => {
    const [first, last] = [before, after].map((offset) => level + (slope || 0) * offset) as [number, number];
    const p_value = correlationPValue(r ?? NaN, count);
    const isLarge = Math.abs(last - first) >= (leastChange ?? SHARE_THAT_MATTERS * Math.abs(level));
    const way = !isLarge ? 'negligible' : last > first ? 'rising' : 'falling';
    // The steepest of several lines must clear a higher bar (Bonferroni).
    const verdict =
      count < FEWEST_POINTS ? 'too_few' : p_value * fits.length < FALSE_ALARM_RATE ? way : 'no_trend';
    return { label: labels[group]!, points: count, fitted_first: first, fitted_last: last, p_value, verdict };
  });
}

export const isMoving = ({ verdict }: Slope): boolean => verdict === 'rising' || verdict === 'falling';

export function steepestOf(slopes: Slope[]): Slope | undefined {
  const change = ({ fitted_first, fitted_last }: Slope) => Math.abs(fitted_last - fitted_first);
  const rank = (slope: Slope) => Number(isMoving(slope)) - Number(slope.verdict === 'too_few');
  return [...slopes].sort((a, b) => rank(b) - rank(a) || change(b) - change(a))[0];
}
