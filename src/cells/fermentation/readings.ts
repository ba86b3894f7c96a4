import type { Queries } from '../../engine/queries';
import { ident, literal } from '../../engine/sql';
import { ROW_ID, type Table } from '../../engine/table';
import { formatCount } from '../../lib/format';
import { PLAUSIBLE, specificGravitySql, type LogFormat } from './log-format';
import { TEMPERATURES, TIMES } from './units';

/** A longer log is condensed to the medians of so many runs of readings. */
const MOST_READINGS = 2000;
const MOST_IN_ALL_BATCHES = 20_000;
const MOST_BATCHES = 200;

/** The readings of one batch, in order of time. */
export interface Readings {
  batch: string | null;
  /** Since 1970, where the times are dates. */
  hours: number[];
  gravity: number[];
  temperature: (number | null)[];
  usable: number;
}

export interface Log {
  batches: Readings[];
  usable: number;
  incomplete: number;
  implausible: number;
}

const IS_USABLE = `hours is not null and gravity between ${PLAUSIBLE.map(literal).join(' and ')}`;

function hoursSql({ time, timeUnit }: LogFormat): string {
  if (!timeUnit) return `epoch_ms(${ident(time.name)}::timestamp) / 3600000`;
  const { perDay, daysTo1970 = 0 } = TIMES[timeUnit];
  return `(${ident(time.name)}::double - ${daysTo1970}) * 24 / ${literal(perDay)}`;
}

function allReadings({ relation }: Table, format: LogFormat, batch = 'null'): string {
  const { temperature, temperatureUnit } = format;
  const degrees = temperature
    ? `${ident(temperature.name)}::double / ${temperatureUnit ? TEMPERATURES[temperatureUnit].divisor : 1}`
    : 'null';
  return `select ${ROW_ID}, finite(${hoursSql(format)}) as hours, finite(${specificGravitySql(format)}) as gravity,
    finite((${degrees})::double) as temperature, ${batch} as batch from ${relation}`;
}

/** `batch` is SQL for a row's batch. */
export const usableReadings = (table: Table, format: LogFormat, batch?: string): string =>
  `from (${allReadings(table, format, batch)}) where ${IS_USABLE}`;

/** The usable readings, with a new batch wherever the time goes back from one row to the next. */
export const readingsByRestarts = (table: Table, format: LogFormat): string =>
  `select * replace (1 + count(case when hours < before then 1 end) over (order by ${ROW_ID}) as batch)
   from (select *, lag(hours) over (order by ${ROW_ID}) as before from (${usableReadings(table, format)}))`;

/** Each batch of `readings` in order of time, whatever their order in the table. */
export async function readLog(db: Queries, table: Table, format: LogFormat, readings: string): Promise<Log> {
  const { count, ...counts } = await db.row<{ count: number; usable: number; incomplete: number }>(
    `select count(distinct batch) as count, count(*) as usable,
       (select count(*) - count(hours + gravity) from (${allReadings(table, format)})) as incomplete
     from (${readings})`,
  );
  if (count > MOST_BATCHES)
    throw new Error(
      `The log holds ${formatCount(count)} batches, and the most is ${MOST_BATCHES}. Filter it in a Prepare cell, or choose another column under Batch.`,
    );
  const most = Math.min(MOST_READINGS, Math.floor(MOST_IN_ALL_BATCHES / count));
  const runs = `select *, ntile(${most}) over (partition by batch order by hours, gravity, temperature) as run from (${readings})`;
  const each = (sql: (name: string) => string) =>
    ['hours', 'gravity', 'temperature'].map((name) => `${sql(name)} as ${name}`).join(', ');
  const batches = await db.rows<Readings>(
    `select runs.batch::varchar as batch, sum(size)::bigint as usable, ${each((name) => `list(${name} order by run)`)}
     from (select batch, run, count(*) as size, ${each((name) => `median(${name})`)} from (${runs}) group by batch, run) as runs
     group by runs.batch order by runs.batch`,
  );
  return { batches, ...counts, implausible: table.rowCount - counts.usable - counts.incomplete };
}
