import { requireColumn, requireRows } from '../../analysis/columns';
import { requireMagnitudes } from '../../analysis/magnitude';
import { runShown } from '../../analysis/measure';
import type { Figure } from '../../charts/figure';
import { commonestGroups, ONE_GROUP, type Groups } from '../../charts/marks/groups';
import { thinLines } from '../../charts/marks/line';
import { quantity } from '../../charts/marks/mark';
import { withBoth } from '../../charts/marks/plane';
import { SERIES_COUNT } from '../../charts/palette';
import { finite } from '../../engine/finite-columns';
import type { Scope } from '../../engine/scope';
import { ident, literal } from '../../engine/sql';
import { findColumn, type Relation, type Table } from '../../engine/table';
import { countOf, listOf } from '../../lib/format';
import type { RunContext } from '../../runtime/context';
import type { Outcome } from '../../runtime/contract';
import { trendFigures } from './figures';
import { describeSlopes, isMoving, slopesOf, steepestOf, type Yardstick } from './slopes';
import type { TrendSpec } from './spec';
import { trendQuery, type TrendQuery } from './sql';

export interface TrendResult {
  sql: string;
  figures: Figure[];
}

const SLOPE_TYPES = {
  label: 'varchar',
  points: 'bigint',
  fitted_first: 'double',
  fitted_last: 'double',
  p_value: 'double',
  verdict: 'varchar',
};
/** Cohen's (1988) smallest "small" effect, in standard deviations. */
const SMALL_CHANGE = 0.2;

export async function runTrend(
  spec: TrendSpec,
  { db, table }: RunContext<TrendResult>,
): Promise<Outcome<TrendResult>> {
  const input = requireRows(table(spec.input));
  const query = trendQuery(spec, input);
  const { sql, names, period, label } = query;
  const plotted = [spec.time, spec.value].map((name) => (name ? findColumn(input, name) : undefined));
  await requireMagnitudes(db, input, plotted, 'squares');
  const rows = await runShown(db, input, sql);
  const needed = listOf([spec.time ?? [], spec.value ?? []].flat());
  if (rows.rowCount === 0) throw new Error(`No row has a value for ${needed}, so there is nothing to draw.`);

  const groups = await drawnGroups(db, input, spec.group);
  const time = findColumn(rows, names.time)!;
  const pointsOf = (name: string) =>
    withBoth(
      `select * from (select ${groups.index} as "group", 0 as panel, ${quantity(time)} as x, ${finite(findColumn(rows, name)!, 'double')} as y
       from ${rows.relation}) where "group" < ${groups.labels.length}`,
    );
  const lineOf = (name: string) =>
    thinLines(db, `select *, 1 as rows from ${pointsOf(name)}`, groups.labels.length);
  const values = await lineOf(names.value);
  if (values.data.length === 0)
    throw new Error(`No ${period} has the two rows that a standard deviation needs. Choose a longer period.`);
  const window = spec.window === undefined ? undefined : describeWindow(spec, query);
  const rolling = window && {
    window,
    means: (await lineOf(names.mean)).data,
    sds: (await lineOf(names.sd)).data,
  };
  const figures = trendFigures({
    time: { ...time, name: spec.time ?? 'Row' },
    groups,
    label,
    title: `${label} by ${period === 'none' ? (spec.time ?? 'row') : period}`,
    values: values.data,
    rolling: rolling || undefined,
  });

  const yardstick = await yardstickOf(db, input, spec, query);
  const slopes = await slopesOf(db, pointsOf(names.value), groups.labels, yardstick);
  const { used, periods, empty } = await coverageOf(db, rows, query);
  const notes = [
    window && explainWindow(spec, window),
    used < input.rowCount &&
      `Left out: ${countOf(input.rowCount - used, 'row')} without a value for ${needed}.`,
    empty > 0 && `Skipped, and not taken as zero: ${countOf(empty, period)} without rows.`,
    yardstick.skipEnds && `The first and last ${period} may be incomplete.`,
  ];
  return {
    finding: describeSlopes(
      slopes,
      period === 'none' ? label : `The ${query.phrase}`,
      `over ${countOf(periods, period === 'none' ? 'row' : period)}`,
    ),
    verdict: slopes.some(isMoving) ? 'found' : 'nothing',
    notes: [...notes.filter((note) => typeof note === 'string'), ...groups.notes, ...values.notes],
    rows,
    tables: {
      summary: await db.records(SLOPE_TYPES, [
        { verdict: 'too_few', ...steepestOf(slopes), ...(!spec.group && { label: null }) },
      ]),
      ...(spec.group !== undefined && { slopes: await db.records(SLOPE_TYPES, slopes) }),
    },
    result: { sql, figures },
  };
}

/** Lines of several groups cannot be merged into an "other" line, so only the largest are drawn. */
async function drawnGroups(db: Scope, input: Table, name: string | undefined): Promise<Groups> {
  if (name === undefined) return ONE_GROUP;
  const groups = await commonestGroups(db, input, requireColumn(input, name), SERIES_COUNT);
  if (groups.notes.length === 0) return groups;
  const notes = [`The ${SERIES_COUNT} largest groups are drawn and judged. The table has them all.`];
  return { ...groups, labels: groups.labels.slice(0, -1), notes };
}

async function yardstickOf(
  db: Scope,
  input: Table,
  { value, aggregate }: TrendSpec,
  { period }: TrendQuery,
): Promise<Yardstick> {
  const isAmount =
    period !== 'none' && (value === undefined || ['count', 'distinct', 'sum'].includes(aggregate));
  if (isAmount) return { leastChange: undefined, skipEnds: true };
  const { sd } = await db.row<{ sd: number | null }>(
    `select stddev_samp(${finite(requireColumn(input, value!), 'double')}) as sd from ${input.relation}`,
  );
  return { leastChange: SMALL_CHANGE * (sd ?? 0), skipEnds: false };
}

/** How many rows and periods stand behind the points, and how many periods between them have no row at all. */
async function coverageOf(
  db: Scope,
  rows: Relation,
  { period, names }: TrendQuery,
): Promise<Record<'used' | 'periods' | 'empty', number>> {
  if (period === 'none') return { used: rows.rowCount, periods: rows.rowCount, empty: 0 };
  const time = ident(names.time);
  const { used, periods, filled } = await db.row<Record<'used' | 'periods' | 'filled', number>>(
    `select sum(${names.rowCount}) as used, date_sub(${literal(period)}, min(${time}), max(${time})) + 1 as periods, count(distinct ${time}) as filled
     from ${rows.relation}`,
  );
  return { used, periods, empty: periods - filled };
}

function describeWindow({ window = 1, windowUnit }: TrendSpec, { period }: TrendQuery): string {
  if (windowUnit !== 'rows') return `the last ${countOf(window, windowUnit.slice(0, -1))}`;
  return `the last ${countOf(window, period === 'none' ? 'row' : 'point')}`;
}

function explainWindow({ windowUnit }: TrendSpec, window: string): string {
  return windowUnit === 'rows'
    ? `The window is a count: ${window}, however far apart in time they lie.`
    : `The window is a span of time: ${window}, however many points fall in it.`;
}
