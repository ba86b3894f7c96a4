// The points of a chart in order, each with its label and its role.
import type { Scope } from '../../engine/scope';
import { literal } from '../../engine/sql';
import { ROW_ID, type Relation } from '../../engine/table';
import { formatCount, listOf } from '../../lib/format';
import { ROLE } from '../../stats/control/points';
import { compareLabel, reaches } from './places';
import { labelColumn, periodOf, type Plan } from './plan';
import { subgroupsSql } from './readings';
import type { Exclusion } from './spec';

/** Each point takes some 300 bytes across DuckDB and the worker. */
const MOST_POINTS = 2_000_000;

export const neededColumns = ({ value, order, size, subgrouping }: Plan): string[] => [
  ...new Set(
    [value, order, size, subgrouping.by === 'column' && subgrouping.column].flatMap((column) =>
      typeof column === 'object' ? column.name : [],
    ),
  ),
];

function checkLength(count: number): void {
  if (count <= MOST_POINTS) return;
  throw new Error(
    `That would be ${formatCount(count)} points, and a chart takes ${formatCount(MOST_POINTS)}. Choose a chart of subgroups, by period or by a number of rows, or filter the rows.`,
  );
}

function numberedSql(plan: Plan, subgroups: string): string {
  const starts = `(select group_name, min(${ROW_ID}) as start from ${subgroups} group by all)`;
  const point = `${ROW_ID} + 1${plan.by ? ' - start' : ''}`;
  return `(select *, ${point} as point, ${labelColumn(plan) ? 'place' : point} as label
    from ${subgroups} ${plan.by ? `join ${starts} using (group_name)` : ''})`;
}

function matches(plan: Plan, { at, group, point, value }: Exclusion): string {
  return [
    compareLabel(plan, '=', at),
    group !== undefined && `group_name = ${literal(group)}`,
    point !== undefined && `point = ${literal(point)}`,
    value !== undefined && `abs(value - ${literal(value)}) <= ${literal(1e-9 * Math.abs(value))}`,
  ]
    .filter(Boolean)
    .join(' and ');
}

/** Adds `point` (from 1 in each group), `label`, `role` and `exclusion` (an index into the options) to the subgroups. */
export async function makePoints(db: Scope, plan: Plan, readings: string): Promise<Relation> {
  if (plan.subgrouping.by === 'row') checkLength(plan.input.rowCount);
  const subgroups = await db.table(subgroupsSql(plan, readings));
  if (subgroups.rowCount === 0) {
    throw new Error(`No row has a value for ${listOf(neededColumns(plan))}, so there is nothing to chart.`);
  }
  checkLength(subgroups.rowCount);
  const numbered = numberedSql(plan, subgroups.relation);
  const { baseline, exclusions } = plan.spec;
  const inBaseline = [
    'meets',
    ...(baseline.from === undefined ? [] : [reaches(plan, numbered, '>=', baseline.from)]),
    ...(baseline.to === undefined ? [] : [reaches(plan, numbered, '<=', baseline.to)]),
  ].join(' and ');
  const cases = exclusions.map((exclusion, index) => `when ${matches(plan, exclusion)} then ${index}`);
  const exclusion = cases.length ? `case ${cases.join(' ')} end` : 'null::integer';
  return db.view(
    `select *, if(exclusion is not null, ${ROLE.excluded}, if(in_baseline, ${ROLE.baseline}, ${ROLE.later})) as role
     from (select *, ${exclusion} as exclusion, ${inBaseline} as in_baseline from ${numbered} as here)`,
    subgroups.rowCount,
  );
}

/** The bookkeeping of a chart. */
export interface Census {
  rowsLeftOut: number;
  /** Subgroups of one reading. */
  singles: number;
  baselinePoints: number;
  excludedPoints: number;
  /** Indices of the exclusions that found a point. */
  usedExclusions: number[];
  emptyPeriods: number;
  ties: number;
}

export async function takeCensus(db: Scope, plan: Plan, points: Relation, readings: string) {
  const period = periodOf(plan);
  const spans = `select date_diff('${period}', min(label), max(label)) + 1 - count(*) as empty
    from ${points.relation} group by group_name`;
  const canTie = plan.order && (plan.subgrouping.by === 'row' || plan.subgrouping.by === 'size');
  const ties = `select count(*) - count(distinct ${plan.by ? '(group_name, moment)' : 'moment'}) from ${readings}`;
  return db.row<Census>(
    `select ${plan.input.rowCount} - sum(row_count) as "rowsLeftOut", count_if(row_count = 1) as singles,
       count_if(in_baseline) as "baselinePoints", count(exclusion) as "excludedPoints",
       coalesce(list(distinct exclusion) filter (exclusion is not null), []) as "usedExclusions",
       ${period ? `(select sum(empty) from (${spans}))` : 0} as "emptyPeriods", ${canTie ? `(${ties})` : 0} as ties
     from ${points.relation}`,
  );
}
