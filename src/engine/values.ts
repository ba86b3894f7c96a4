import { DataType, Precision, TimeUnit, Vector, type RecordBatch } from 'apache-arrow';
import { DAY_MS } from '../lib/time';

/**
 * A value out of DuckDB. Numbers of every type are `number`, and `bigint` only for a whole number that
 * a `number` would round. Dates are `YYYY-MM-DD` and timestamps ISO 8601.
 */
export type Value = null | boolean | number | bigint | string | Value[] | { [key: string]: Value };
export type Row = Record<string, Value>;

export function rowsOf(batch: RecordBatch): Row[] {
  const columns = batch.schema.fields.map(
    ({ name }, index) => [name, valuesOf(batch.getChildAt(index)!)] as const,
  );
  return Array.from({ length: batch.numRows }, (_, row) =>
    Object.fromEntries(columns.map(([name, values]) => [name, values[row] ?? null])),
  );
}

export function valuesOf(vector: Vector): Value[] {
  return vector.data.flatMap((data) => {
    const chunk = new Vector([data]);
    const read = readerOf(chunk);
    return Array.from({ length: chunk.length }, (_, row) => (chunk.isValid(row) ? read(row) : null));
  });
}

function readerOf(vector: Vector): (row: number) => Value {
  const type = vector.type as DataType;
  // Arrow's own getters round timestamps, ignore a decimal's scale and misread intervals.
  const raw: unknown = vector.data[0]?.values;
  const get = (row: number): unknown => vector.get(row);

  if (DataType.isDictionary(type))
    throw new Error('An ENUM inside a list or struct cannot be read. Cast it to text.');
  if (DataType.isInt(type) && type.bitWidth === 64) return (row) => narrow((raw as BigInt64Array)[row]!);
  if (DataType.isDecimal(type)) return (row) => decimal(raw as Uint32Array, row, type.scale);
  if (DataType.isDate(type)) return (row) => date((raw as Int32Array)[row]!);
  if (DataType.isTime(type)) return (row) => clock(toNanoseconds((raw as BigInt64Array)[row]!, type.unit));
  if (DataType.isInterval(type)) return (row) => interval(raw as Int32Array, row);
  if (DataType.isTimestamp(type)) {
    return (row) => timestamp((raw as BigInt64Array)[row]!, type.unit, type.timezone ? 'Z' : '');
  }
  if (DataType.isFloat(type) && type.precision === Precision.SINGLE)
    return (row) => shortestFloat(get(row) as number);
  if (DataType.isBinary(type) || DataType.isFixedSizeBinary(type))
    return (row) => hex(get(row) as Uint8Array);
  if (DataType.isList(type) || DataType.isFixedSizeList(type)) return (row) => valuesOf(get(row) as Vector);
  if (DataType.isMap(type)) {
    const entries = valuesOf(vector.getChildAt(0)!);
    const offsets = vector.data[0]!.valueOffsets as Int32Array;
    return (row) => entries.slice(offsets[row], offsets[row + 1]);
  }
  if (DataType.isStruct(type)) {
    const fields = type.children.map(
      ({ name }, index) => [name, valuesOf(vector.getChildAt(index)!)] as const,
    );
    return (row) => Object.fromEntries(fields.map(([name, values]) => [name, values[row] ?? null]));
  }
  return (row) => get(row) as Value;
}

const narrow = (whole: bigint): number | bigint =>
  Number.isSafeInteger(Number(whole)) ? Number(whole) : whole;

function decimal(words: Uint32Array, row: number, scale: number): number | bigint {
  const unsigned = words
    .subarray(row * 4, row * 4 + 4)
    .reduceRight((sum, word) => (sum << 32n) + BigInt(word), 0n);
  const digits = BigInt.asIntN(128, unsigned);
  return scale === 0 ? narrow(digits) : Number(`${digits}e-${scale}`);
}

/** A float's 1.1 is 1.100000023841858 as a double. */
export function shortestFloat(float: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const candidate = Number(float.toPrecision(digits));
    if (Math.fround(candidate) === float) return candidate;
  }
  return float;
}

const hex = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

const SECOND = 1_000_000_000n;
const DAY = 86_400n * SECOND;

function toNanoseconds(count: bigint, unit: TimeUnit): bigint {
  return count * 1000n ** BigInt(TimeUnit.NANOSECOND - unit);
}

function date(daysSince1970: number): string {
  const midnight = new Date(daysSince1970 * DAY_MS);
  if (Number.isNaN(midnight.getTime())) return daysSince1970 > 0 ? 'infinity' : '-infinity';
  return midnight.toISOString().split('T')[0]!;
}

function clock(nanoseconds: bigint): string {
  const seconds = nanoseconds / SECOND;
  const parts = [seconds / 3600n, (seconds / 60n) % 60n, seconds % 60n];
  const fraction = `.${String(nanoseconds % SECOND).padStart(9, '0')}`.replace(/\.?(000)+$/, '');
  return parts.map((part) => String(part).padStart(2, '0')).join(':') + fraction;
}

function timestamp(count: bigint, unit: TimeUnit, zone: string): string {
  const nanoseconds = toNanoseconds(count, unit);
  const sinceMidnight = ((nanoseconds % DAY) + DAY) % DAY;
  const day = date(Number((nanoseconds - sinceMidnight) / DAY));
  return day.endsWith('infinity') ? day : `${day}T${clock(sinceMidnight)}${zone}`;
}

function interval(words: Int32Array, row: number): string {
  const [months = 0, days = 0, low = 0, high = 0] = words.subarray(row * 4, row * 4 + 4);
  const nanoseconds = (BigInt(high) << 32n) + BigInt(low >>> 0);
  const time = nanoseconds < 0n ? `-${clock(-nanoseconds)}` : clock(nanoseconds);
  const counted = (count: number, unit: string) =>
    count ? [`${count} ${unit}${Math.abs(count) === 1 ? '' : 's'}`] : [];
  const calendar = [...counted(months, 'month'), ...counted(days, 'day')];
  return (nanoseconds || !calendar.length ? [...calendar, time] : calendar).join(' ');
}

/** JSON in which a `bigint` keeps every digit. NaN and the infinities, which JSON lacks, become null. */
export function toJson(value: Value): string {
  if (typeof value === 'bigint') return String(value);
  if (value === null || typeof value !== 'object') return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(toJson).join(',')}]`;
  const members = Object.entries(value).map(([key, member]) => `${JSON.stringify(key)}:${toJson(member)}`);
  return `{${members.join(',')}}`;
}
