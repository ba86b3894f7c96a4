// Text and numbers as dates and times.
import { asText } from '../../analysis/condition';
import { sqlName } from '../../analysis/readable-sql';
import { literal } from '../../engine/sql';
import { isTemporal, type Column } from '../../engine/table';
import { countOf } from '../../lib/format';
import type { StepContext } from './step';
import { countWhere, isText } from './writing';

export const DATE_ORDERS = {
  ymd: 'Year first: 2024-04-03',
  dmy: 'Day first: 03/04/2024',
  mdy: 'Month first: 04/03/2024',
  unix: 'Seconds since 1970 (or ms, µs, ns)',
};
type DateOrder = keyof typeof DATE_ORDERS;
type TimeType = 'date' | 'timestamp';

/** Each takes over where the one before would pass the year 5000, which is early in 1973 in its own unit. */
const UNIX_UNITS = [
  { name: 'seconds', below: 1e11, toMicroseconds: ' * 1e6' },
  { name: 'milliseconds', below: 1e14, toMicroseconds: ' * 1e3' },
  { name: 'microseconds', below: 1e17, toMicroseconds: '' },
  { name: 'nanoseconds', below: Infinity, toMicroseconds: ' // 1000' },
];

/** A time of day (1), then Z or an offset's sign (2), hours (3) and minutes (4). */
const ZONED = String.raw`(?i)(\d:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[AP]M)?) ?(?:(?:UTC|GMT)?([+-])([01]?\d)(?::?([0-5]\d))?|Z|UTC|GMT)\s*$`;

const LAST_LIKELY_YEAR = 2200;

/** SQL for the column as `type`. Warns of years that point to a misreading. */
export async function asTime(
  column: Column,
  type: TimeType,
  order: DateOrder,
  context: StepContext,
): Promise<string> {
  if (isTemporal(column))
    return `try_cast(${sqlName(column)}${column.type.includes('ZONE') ? '::timestamp' : ''} as ${type})`;
  if (order !== 'unix' && !isText(column)) return `try_cast(${sqlName(column)} as ${type})`;
  const time =
    order === 'unix' ? await fromUnix(column, type, context) : await fromText(column, type, order, context);
  await doubtYears(column, time, order, context);
  return time;
}

async function fromUnix(column: Column, type: TimeType, { from, row, note }: StepContext): Promise<string> {
  const number = `try_cast(${sqlName(column)} as double)`;
  const { usual } = await row<{ usual: number | null }>(
    `select median(nullif(finite(abs(${number})), 0)) as usual from ${from}`,
  );
  const { name, below, toMicroseconds } = UNIX_UNITS.find(({ below }) => (usual ?? 0) < below)!;
  note(`${column.name} was read as ${name} since 1970.`);
  // Nanoseconds have more digits than a double.
  const count = below === Infinity ? `try_cast(${sqlName(column)} as bigint)` : number;
  return `try(make_timestamp(try_cast(${count}${toMicroseconds} as bigint))::${type})`;
}

async function fromText(
  column: Column,
  type: TimeType,
  order: Exclude<DateOrder, 'unix'>,
  context: StepContext,
): Promise<string> {
  const text = asText(column);
  const read = (local: string) =>
    `try_cast(${order === 'ymd' ? local : parsedDate(local, order === 'dmy' ? '%d/%m' : '%m/%d')} as ${type})`;
  const [zoned = 0] = await countWhere(context, [`regexp_matches(${text}, ${literal(ZONED)})`]);
  if (zoned === 0) return read(text);
  const local = read(`regexp_replace(${text}, ${literal(ZONED)}, '\\1')`);
  if (type === 'date') return local;
  context.note(`${countOf(zoned, 'time')} of ${column.name} had a UTC offset, and became UTC.`);
  const part = (group: number) => `regexp_extract(${text}, ${literal(ZONED)}, ${group})`;
  const signed = (group: number) => `(${part(2)} || '0' || ${part(group)})::integer`;
  return `${local}\n  - to_hours(${signed(3)})\n  - to_minutes(${signed(4)})`;
}

function parsedDate(text: string, dayAndMonth: string): string {
  // %Y would read the year 24 as written, so two digits are tried first.
  const formats = ['%y', '%Y'].flatMap((year) =>
    ['', ' %H:%M', ' %H:%M:%S', ' %I:%M %p', ' %I:%M:%S %p'].map((time) =>
      literal(`${dayAndMonth}/${year}${time}`),
    ),
  );
  return `try_strptime(translate(trim(${text}), '.-', '//'), [${formats.join(', ')}])`;
}

async function doubtYears(
  column: Column,
  time: string,
  order: DateOrder,
  { from, row, warn }: StepContext,
): Promise<void> {
  // A count of days, a date written as 20240403, or seconds among milliseconds all land in 1970.
  const isEarly = order === 'unix' ? 'year < 1900 or year = 1970' : 'year < 1000';
  const { count, written, year } = await row<{ count: number; written: string; year: number }>(
    `select count(*) as count, min(written) as written, arg_min(year, written) as year
     from (select ${asText(column)} as written, year(${time}) as year from ${from})
     where ${isEarly} or year > ${LAST_LIKELY_YEAR}`,
  );
  if (count > 0)
    warn(
      `${countOf(count, 'value')} of ${column.name} fell in an unlikely year: “${written}” in the year ${year}. Check “Written as”.`,
    );
}
