import { requireColumn, requireNumeric } from '../../analysis/columns';
import { measureOf } from '../../analysis/measure';
import { commaList, indent, sqlName } from '../../analysis/readable-sql';
import { finite } from '../../engine/finite-columns';
import { literal, readableIdent } from '../../engine/sql';
import { isTemporal, type Column, type Table } from '../../engine/table';
import { uniqueName } from '../../lib/names';
import type { TrendSpec } from './spec';

export interface TrendQuery {
  /** One query that a person can read, a SQL cell can run, and that names the input as the user does. */
  sql: string;
  /** `none` wherever each row is a point, whatever the spec says. */
  period: TrendSpec['period'];
  /** What the points measure. */
  label: string;
  phrase: string;
  /** Columns of the result. */
  names: Record<'time' | 'value' | 'rowCount' | 'mean' | 'sd', string> & { group?: string };
}

interface Columns {
  time?: Column;
  value?: Column;
  group?: Column;
}

/** The points of the line, before any rolling figures. `tieBreak` orders points at one time, and is then dropped. */
interface Points extends Pick<TrendQuery, 'label' | 'phrase'> {
  lines: string[];
  time: string;
  value: string;
  tieBreak?: string;
}

export function trendQuery(spec: TrendSpec, input: Table): TrendQuery {
  const columns = columnsOf(spec, input);
  const { time, group } = columns;
  const period = time && isTemporal(time) ? spec.period : 'none';
  const used = Object.values(columns).flatMap((column?: Column) => column?.name ?? []);
  const own = (name: string) => uniqueName(name, used);
  const points = period === 'none' ? rowPoints(input, columns, own) : periodPoints(spec, input, columns, own);
  const names = {
    time: points.time,
    value: points.value,
    group: group?.name,
    rowCount: own('row_count'),
    mean: own('rolling_mean'),
    sd: own('rolling_sd'),
  };

  const order = [points.time, points.tieBreak ?? []].flat().map(readableIdent).join(', ');
  const rolling =
    spec.window === undefined ? undefined : windowOf(spec, columns, readableIdent(points.time), order);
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
  return { sql: [...lines, ending].join('\n'), period, label: points.label, phrase: points.phrase, names };
}

function columnsOf(spec: TrendSpec, input: Table): Columns {
  const find = (name: string | undefined, check = requireColumn) =>
    name === undefined ? undefined : check(input, name);
  const [time, value, group] = [find(spec.time), find(spec.value, requireNumeric), find(spec.group)];
  if (time && !isTemporal(time)) requireNumeric(input, time.name);
  const chosen = [time, value, group].filter((column) => column !== undefined);
  if (new Set(chosen).size < chosen.length)
    throw new Error('Choose a different column for each of the time, the measure and the groups.');
  return { time, value, group };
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

function rowPoints(input: Table, { time, value, group }: Columns, own: (name: string) => string): Points {
  if (!value) throw new Error('Choose a measure. Rows can only be counted by a period of dates.');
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
    value: value.name,
    tieBreak: time && number,
    label: value.name,
    phrase: value.name,
  };
}

function periodPoints(
  spec: TrendSpec,
  input: Table,
  { time, value, group }: Columns,
  own: (name: string) => string,
): Points {
  const measure = measureOf(input, value ? spec.aggregate : 'count', value?.name);
  const start = `date_trunc(${literal(spec.period)}, ${instant(time!)})::${spec.period === 'hour' ? 'timestamp' : 'date'}`;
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
  return {
    lines,
    time: own('period'),
    value: own(measure.name),
    label: measure.label,
    phrase: measure.phrase,
  };
}

/** Timestamps reach back some 290,000 years. */
const MOST_YEARS = 100_000;

/** A window of time ends at the point and leaves out its own far end, so that seven days hold seven daily points. */
function windowOf(
  { window = 1, windowUnit }: TrendSpec,
  { time, group }: Columns,
  at: string,
  order: string,
): string {
  const partition = group ? `partition by ${sqlName(group)}\n` : '';
  if (windowUnit === 'rows')
    return `${partition}order by ${order}\nrows between ${window - 1} preceding and current row`;
  if (!time || !isTemporal(time))
    throw new Error(
      `A window of ${windowUnit} needs a column of dates. Choose one, or count the window in rows.`,
    );
  if (windowUnit === 'years' && window > MOST_YEARS)
    throw new Error(`"window" must be at most ${MOST_YEARS} years, but is ${window}.`);
  return `${partition}order by ${at}::timestamp\nrange between interval '${window} ${windowUnit}' - interval '1 microsecond' preceding and current row`;
}
