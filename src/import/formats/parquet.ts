import {
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type AsyncBuffer,
  type FileMetaData,
  type SchemaElement,
  type SchemaTree,
} from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { shortestFloat } from '../../engine/values';
import { messageOf } from '../../lib/abort';
import { ColumnBuilder, finishColumns, NO_PROBLEMS, type Batch, type StoredType } from '../batch';
import { checkColumnCount } from '../limits';
import { uniqueNames } from '../names';
import { bytesOf } from '../source';
import type { Outline, TypedTask } from './typed';

/** Dates and times stay the counts that Arrow wants. */
const parsers = {
  timestampFromMilliseconds: (millis: bigint) => millis * 1000n,
  timestampFromMicroseconds: (micros: bigint) => micros,
  timestampFromNanoseconds: (nanos: bigint) => nanos / 1000n,
  dateFromDays: (days: number) => days,
  jsonFromBytes: (bytes?: Uint8Array) => bytes && new TextDecoder().decode(bytes),
};

const fileOf = (blob: Blob): AsyncBuffer => ({
  byteLength: blob.size,
  slice: async (start, end) => (await bytesOf(blob.slice(start, end))).buffer,
});

const damaged = (cause: unknown) => {
  throw new Error(`The Parquet file cannot be read (${messageOf(cause)}). Download or save it again.`, {
    cause,
  });
};

interface Conversion {
  type: StoredType;
  convert?: (value: never) => unknown;
}

const asJson = (value: unknown) =>
  JSON.stringify(value, (_, inner: unknown) => {
    if (typeof inner !== 'bigint') return inner;
    return Number.isSafeInteger(Number(inner)) ? Number(inner) : `${inner}`;
  });

const hex = (bytes: Uint8Array) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

/** The library would round a long id in a DECIMAL column, so that column is read raw. */
function wholeDecimal(element: SchemaElement): Conversion {
  const type = (element.precision ?? 0) > 18 ? 'text' : 'integer';
  element.converted_type = element.logical_type = undefined;
  const convert = (raw: Uint8Array | bigint | number) => {
    const whole =
      raw instanceof Uint8Array ? BigInt.asIntN(8 * raw.length, BigInt(`0x0${hex(raw)}`)) : BigInt(raw);
    return type === 'text' ? `${whole}` : whole;
  };
  return { type, convert };
}

function clockTime({ logical_type: logical, converted_type: converted }: SchemaElement): Conversion {
  const unit = logical?.type === 'TIME' ? logical.unit : converted === 'TIME_MILLIS' ? 'MILLIS' : 'MICROS';
  const perMilli = { MILLIS: 1, MICROS: 1e3, NANOS: 1e6 }[unit];
  const convert = (count: bigint) =>
    new Date(Number(count) / perMilli).toISOString().slice(11, 23).replace('.000', '');
  return { type: 'text', convert };
}

function conversionOf({ element, children }: SchemaTree): Conversion {
  const { type, converted_type: converted = '' } = element;
  const logical = element.logical_type?.type ?? '';
  if (children.length > 0 || element.repetition_type === 'REPEATED') return { type: 'text', convert: asJson };
  if (converted === 'DECIMAL')
    return !element.scale && type !== 'BYTE_ARRAY' ? wholeDecimal(element) : { type: 'decimal' };
  if (converted === 'DATE' || logical === 'DATE') return { type: 'date' };
  if (converted.startsWith('TIMESTAMP') || logical === 'TIMESTAMP' || type === 'INT96')
    return { type: 'timestamp' };
  if (converted.startsWith('TIME_') || logical === 'TIME') return clockTime(element);
  if (converted === 'UINT_64') return { type: 'text', convert: String };
  if (type === 'BOOLEAN') return { type: 'boolean', convert: Number };
  if (type === 'INT32' || type === 'INT64') return { type: 'integer' };
  if (type === 'FLOAT') return { type: 'decimal', convert: shortestFloat };
  if (type === 'DOUBLE' || logical === 'FLOAT16') return { type: 'decimal' };
  const convert = (value: unknown) =>
    typeof value === 'string' ? value : value instanceof Uint8Array ? hex(value) : asJson(value);
  return { type: 'text', convert };
}

async function describe(
  blob: Blob,
): Promise<{ metadata: FileMetaData; columns: (Conversion & { name: string; key: string })[] }> {
  const metadata = await parquetMetadataAsync(fileOf(blob)).catch(damaged);
  const trees = parquetSchema(metadata).children;
  checkColumnCount(trees.length);
  const names = uniqueNames(trees.map(({ element }) => element.name));
  return {
    metadata,
    columns: trees.map((tree, at) => ({ ...conversionOf(tree), name: names[at]!, key: tree.element.name })),
  };
}

export async function outlineParquet(blob: Blob): Promise<Outline> {
  const { metadata, columns } = await describe(blob);
  return { columns: columns.map(({ name, type }) => ({ name, type })), groups: metadata.row_groups.length };
}

function fill(
  builder: ColumnBuilder,
  values: ArrayLike<unknown>,
  firstRow: number,
  { convert }: Conversion,
): void {
  for (let at = 0; at < values.length; at++) {
    if (values[at] == null) continue;
    const value = convert ? convert(values[at] as never) : values[at];
    if (typeof value === 'string') builder.setText(firstRow + at, value);
    else if (typeof value === 'bigint') builder.setBigInt(firstRow + at, value);
    else builder.setNumber(firstRow + at, value as number);
  }
}

/** One batch for each of the task's row groups. */
export async function* parquetBatches({ blob, groups: [from, to] }: TypedTask): AsyncGenerator<Batch, void> {
  const { metadata, columns } = await describe(blob);
  const counts = metadata.row_groups.map((group) => Number(group.num_rows));
  const before = (group: number) => counts.slice(0, group).reduce((sum, count) => sum + count, 0);
  for (let group = from; group < Math.max(to, from + 1); group++) {
    const [rowStart, rows] = [before(group), counts[group] ?? 0];
    const builders = columns.map(({ name, type }) => new ColumnBuilder(name, type, rows));
    const chunks: { columnName: string; columnData: ArrayLike<unknown>; rowStart: number }[] = [];
    const read = { file: fileOf(blob), metadata, compressors, parsers, rowStart, rowEnd: rowStart + rows };
    if (rows > 0) await parquetRead({ ...read, onChunk: (chunk) => void chunks.push(chunk) }).catch(damaged);
    for (const chunk of chunks.sort((a, b) => a.rowStart - b.rowStart)) {
      const at = columns.findIndex(({ key }) => key === chunk.columnName);
      fill(builders[at]!, chunk.columnData, chunk.rowStart - rowStart, columns[at]!);
    }
    const arrow = finishColumns(builders, rowStart - before(from), rows);
    yield { arrow, rows, bytes: blob.size / Math.max(1, counts.length), ...NO_PROBLEMS };
  }
}
