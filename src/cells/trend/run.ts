import { runShown } from '../../analysis/measure';
import { commonestGroups, ONE_GROUP, type Groups } from '../../charts/marks/groups';
import { thinLines } from '../../charts/marks/line';
import { withBoth } from '../../charts/marks/plane';
import { SERIES_COUNT } from '../../charts/palette';
import { finite, quantity } from '../../engine/finite-columns';
import type { Scope } from '../../engine/scope';
import { ident, literal } from '../../engine/sql';
import { findColumn, type Column, type Relation, type Table } from '../../engine/table';
import type { RunContext } from '../../runtime/context';
import type { Output } from '../../runtime/contract';
import type { TrendPlan } from './plan';
import { neededIn, type Coverage, type TrendResult } from './result';
import { slopesOf, steepestOf, type Yardstick } from './slopes';
import { trendQuery, type TrendQuery } from './sql';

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

export async function run(plan: TrendPlan, { db }: RunContext<TrendResult>): Promise<Output<TrendResult>> {
  const { input, window, ...chosen } = plan;
  const { group, period } = plan;
  const { sql, names } = trendQuery(plan);
  const rows = await runShown(db, input, sql);
  if (rows.rowCount === 0)
    throw new Error(`No row has a value for ${neededIn(plan)}, so there is nothing to draw.`);

  const groups = await drawnGroups(db, input, group);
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
  const rolling = window && {
    window,
    means: (await lineOf(names.mean)).data,
    sds: (await lineOf(names.sd)).data,
  };
  const yardstick = await yardstickOf(db, plan);
  const slopes = await slopesOf(db, pointsOf(names.value), groups.labels, yardstick);
  return {
    rows,
    tables: {
      summary: await db.records(SLOPE_TYPES, [
        { verdict: 'too_few', ...steepestOf(slopes), ...(!group && { label: null }) },
      ]),
      ...(group && { slopes: await db.records(SLOPE_TYPES, slopes) }),
    },
    result: {
      ...chosen,
      sql,
      axis: { ...time, name: plan.time?.name ?? 'Row' },
      groups,
      values: values.data,
      rolling,
      slopes,
      coverage: await coverageOf(db, plan, rows, names),
      skipsEnds: yardstick.skipEnds,
      notes: [...groups.notes, ...values.notes],
    },
  };
}

/** Lines of several groups cannot be merged into an "other" line, so only the largest are drawn. */
async function drawnGroups(db: Scope, input: Table, column: Column | undefined): Promise<Groups> {
  if (!column) return ONE_GROUP;
  const groups = await commonestGroups(db, input, column, SERIES_COUNT);
  if (groups.notes.length === 0) return groups;
  const notes = [`The ${SERIES_COUNT} largest groups are drawn and judged. The table has them all.`];
  return { ...groups, labels: groups.labels.slice(0, -1), notes };
}

async function yardstickOf(db: Scope, { input, value, measure }: TrendPlan): Promise<Yardstick> {
  const isAmount = measure && ['count', 'distinct', 'sum'].includes(measure.aggregate);
  if (isAmount) return { leastChange: undefined, skipEnds: true };
  const { sd } = await db.row<{ sd: number | null }>(
    `select stddev_samp(${finite(value!, 'double')}) as sd from ${input.relation}`,
  );
  return { leastChange: SMALL_CHANGE * (sd ?? 0), skipEnds: false };
}

async function coverageOf(
  db: Scope,
  { input: { rowCount }, period }: TrendPlan,
  rows: Relation,
  names: TrendQuery['names'],
): Promise<Coverage> {
  if (period === 'none') return { rowCount, used: rows.rowCount, periods: rows.rowCount, empty: 0 };
  const time = ident(names.time);
  const { used, periods, filled } = await db.row<Record<'used' | 'periods' | 'filled', number>>(
    `select sum(${names.rowCount}) as used, date_sub(${literal(period)}, min(${time}), max(${time})) + 1 as periods, count(distinct ${time}) as filled
     from ${rows.relation}`,
  );
  return { rowCount, used, periods, empty: periods - filled };
}
