import type { StructureChoices } from '../../analysis/structure/option';
import { readColumns } from '../../analysis/structure/read-rows';
import type { Queries } from '../../engine/queries';
import { literal } from '../../engine/sql';
import { ROW_ID } from '../../engine/table';
import { indices, pick, where } from '../../lib/arrays';
import { nextTask } from '../../lib/next-task';
import { correlationPValue } from '../../stats/correlation';
import type { Season } from '../../stats/structure/season';
import { courseOf, FALSE_ALARM_RATE } from './course';

/** The least-squares line through one group's points, beside their seasons. */
export interface Slope {
  label: string;
  points: number;
  /** The line's height at the first point and at the last. */
  fitted_first: number;
  fitted_last: number;
  p_value: number;
  verdict: 'rising' | 'falling' | 'negligible' | 'no_trend' | 'too_few';
  seasons: Season[];
  wanders: boolean;
  /** The slope would be beyond chance if the points did not wander. */
  isAmbiguous: boolean;
}

export interface Yardstick {
  /** The least change from first to last that matters. Left out, it is a share of the line's own level. */
  leastChange: number | undefined;
  /** The first and last period are seldom whole, which would tilt a line of counts or sums. */
  skipEnds: boolean;
}

const FEWEST_POINTS = 4;
const SHARE_THAT_MATTERS = 0.05;
/** A longer line is judged by the means of so many equal spans of time. */
export const MOST_JUDGED = 4096;

interface Line extends Record<'group' | 'count' | 'level' | 'middle' | 'first' | 'last', number> {
  r: number | null;
  slope: number | null;
  variance: number | null;
}

/** `points` is a bracketed query for `group`, an index into `labels`, and `x` and `y`. */
export async function slopesOf(
  db: Queries,
  points: string,
  labels: string[],
  { leastChange, skipEnds }: Yardstick,
  structure: StructureChoices & { isDated: boolean },
): Promise<Slope[]> {
  const inner = `x > (select min(x) from ${points}) and x < (select max(x) from ${points})`;
  const isFitted = skipEnds
    ? `(${inner}) or (select count(distinct x) from ${points}) < ${FEWEST_POINTS + 2}`
    : 'true';
  const fitted = `(from ${points} where ${isFitted})`;
  const lines = await db.rows<Line>(
    `select "group", count(*) as count, corr(y, x) as r, regr_slope(y, x) as slope, avg(y) as level,
       var_pop(y) as variance, avg(x) as middle, min(x) as first, max(x) as last
     from ${fitted} group by "group" order by "group"`,
  );
  const [groups, times, values, counts] = await readSeries(db, fitted, lines);
  const slopes: Slope[] = [];
  for (const { group, count, r, level, variance, middle, ...line } of lines) {
    const rows = where(indices(groups!.length), (row) => groups![row] === group);
    const series = { times: pick(times!, rows), values: pick(values!, rows), counts: pick(counts!, rows) };
    const plain = {
      slope: line.slope || 0,
      pValue: correlationPValue(r ?? NaN, count),
      squares: count * (variance ?? 0),
    };
    const { slope, pValue, plainPValue, seasons, wanders } = courseOf(series, plain, structure);
    const [first, last] = [line.first, line.last].map((x) => level + slope * (x - middle)) as [
      number,
      number,
    ];
    const isLarge = Math.abs(last - first) >= (leastChange ?? SHARE_THAT_MATTERS * Math.abs(level));
    const way = !isLarge ? 'negligible' : last > first ? 'rising' : 'falling';
    // The steepest of several lines must clear a higher bar (Bonferroni).
    const passes = (p: number) => p * lines.length < FALSE_ALARM_RATE;
    slopes.push({
      label: labels[group]!,
      points: count,
      fitted_first: first,
      fitted_last: last,
      p_value: pValue,
      verdict: count < FEWEST_POINTS ? 'too_few' : passes(pValue) ? way : 'no_trend',
      seasons,
      wanders,
      isAmbiguous: isLarge && passes(plainPValue) && !passes(pValue),
    });
    await nextTask();
  }
  return slopes;
}

/** The mean of each group's points at each time, and how many they are. */
function readSeries(db: Queries, points: string, lines: Line[]): Promise<Float64Array[]> {
  const slots = lines.map(({ group, count, first, last }) =>
    count > MOST_JUDGED && last > first
      ? `when ${group} then floor((x - ${literal(first)}) / ${literal((last - first) / (MOST_JUDGED - 0.5))})`
      : '',
  );
  const slot = slots.some(Boolean) ? `case "group" ${slots.join(' ')} else x end` : 'x';
  return readColumns(
    db,
    `(select 0 as ${ROW_ID}, "group", avg(x) as time, avg(y) as value, count(*) as count from ${points} group by "group", ${slot})`,
    ['"group"', 'time', 'value', 'count'],
    'order by time',
  );
}

export const isMoving = ({ verdict }: Slope): boolean => verdict === 'rising' || verdict === 'falling';

export function steepestOf(slopes: Slope[]): Slope | undefined {
  const change = ({ fitted_first, fitted_last }: Slope) => Math.abs(fitted_last - fitted_first);
  const rank = (slope: Slope) => Number(isMoving(slope)) - Number(slope.verdict === 'too_few');
  return [...slopes].sort((a, b) => rank(b) - rank(a) || change(b) - change(a))[0];
}
