import type { Measure } from '../../analysis/measure';
import { commaList, indent, sqlName } from '../../analysis/readable-sql';
import { finite } from '../../engine/finite-columns';
import { literal, readableIdent } from '../../engine/sql';
import { isTemporal, type Column } from '../../engine/table';
import { uniqueName } from '../../lib/names';
import type { RollingWindow, TrendPlan } from './plan';

export interface TrendQuery {
  /** One query that a person can read, a SQL cell can run, and that names the input as the user does. */
  sql: string;
  /** Columns of the result. */
  names: Record<'time' | 'value' | 'rowCount' | 'mean' | 'sd', string>;
}

/** The points of the line, before any rolling figures. `tieBreak` orders points at one time, and is then dropped. */
interface Points {
  lines: string[];
  time: string;
  value: string;
  tieBreak?: string;
}

export function trendQuery(plan: TrendPlan): TrendQuery {
  const { input, time, group, measure, window } = plan;
  const used = [time, plan.value, group].flatMap((column) => column?.name ?? []);
  const own = (name: string) => uniqueName(name, used);
  const points = measure ? periodPoints(plan, measure, own) : rowPoints(plan, own);
  const names = {
    time: points.time,
    value: points.value,
    rowCount: own('row_count'),
    mean: own('rolling_mean'),
    sd: own('rolling_sd'),
  };

  const order = [points.time, points.tieBreak ?? []].flat().map(readableIdent).join(', ');
  const rolling = window && windowSql(window, group, readableIdent(points.time), order);
  const value = readableIdent(points.value);
  const figures = rolling
    ? [`avg(${value}) over recent as ${names.mean}`, `stddev_samp(${value}) over recent as ${names.sd}`]
    : [];
  const ending = `order by ${group ? `${sqlName(group)}, ` : ''}${order}`;
  const source = uniqueName('points', [input.name]);
  const lines =
    rolling || points.tieBreak
      ? [
          `with ${source} as (\n${indent(points.lines.join('\n'))}\n)`,
          `select${commaList([points.tieBreak ? `* exclude (${points.tieBreak})` : '*', ...figures])}`,
          `from ${source}`,
          ...(rolling ? [`window recent as (\n${indent(rolling)}\n)`] : []),
        ]
      : points.lines;
  return { sql: [...lines, ending].join('\n'), names };
}

function whereKnown(...columns: (Column | undefined)[]): string[] {
  const tests = columns.flatMap((column) => {
    if (!column) return [];
    return isTemporal(column) ? `isfinite(${instant(column)})` : `${finite(column)} is not null`;
  });
  return [`where ${tests.join(' and ')}`];
}

/** Without ICU, DuckDB does no calendar arithmetic on the rarer types of timestamp. */
const instant = (time: Column): string =>
  sqlName(time) + (/^(DATE|TIMESTAMP)$/.test(time.type) ? '' : '::timestamp');

function rowPoints({ input, time, value, group }: TrendPlan, own: (name: string) => string): Points {
  const number = own('row_number');
  const selected = [
    `row_number() over () as ${number}`,
    ...[time, group, value].flatMap((column) => (column ? sqlName(column) : [])),
  ];
  // Rows are numbered before any is left out, so that a number is the row's place in the table.
  const [where] = whereKnown(time, value);
  return {
    lines: [
      `select${commaList(selected)}`,
      `from ${sqlName(input)}`,
      time ? where! : where!.replace('where', 'qualify'),
    ],
    time: time?.name ?? number,
    value: value!.name,
    tieBreak: time && number,
  };
}

function periodPoints(
  { input, time, value, group, period }: TrendPlan,
  measure: Measure,
  own: (name: string) => string,
): Points {
  const start = `date_trunc(${literal(period)}, ${instant(time!)})::${period === 'hour' ? 'timestamp' : 'date'}`;
  const selected = [
    `${start} as ${own('period')}`,
    ...(group ? [sqlName(group)] : []),
    `${measure.sql} as ${readableIdent(own(measure.name))}`,
    `count(*) as ${own('row_count')}`,
  ];
  const lines = [
    `select${commaList(selected)}`,
    `from ${sqlName(input)}`,
    ...whereKnown(time, value),
    'group by all',
  ];
  return { lines, time: own('period'), value: own(measure.name) };
}

/** A window of time ends at the point and leaves out its own far end, so that seven days hold seven daily points. */
function windowSql(
  { length, unit }: RollingWindow,
  group: Column | undefined,
  at: string,
  order: string,
): string {
  const partition = group ? `partition by ${sqlName(group)}\n` : '';
  if (unit === 'rows')
    return `${partition}order by ${order}\nrows between ${length - 1} preceding and current row`;
  return `${partition}order by ${at}::timestamp\nrange between interval '${length} ${unit}' - interval '1 microsecond' preceding and current row`;
}
