import { DataType, makeData, Precision, Timestamp, util, Vector, type Data, type Field } from 'apache-arrow';
import { ColumnBuilder, type StoredType } from '../batch';

function rebuilt(data: Data, type: StoredType, valueAt: (row: number) => number | bigint | string): Data {
  const builder = new ColumnBuilder('', type, data.length);
  for (let row = 0; row < data.length; row++) {
    if (!data.getValid(row)) continue;
    const value = valueAt(row);
    if (typeof value === 'string') builder.setText(row, value);
    else if (typeof value === 'bigint') builder.setBigInt(row, value);
    else builder.setNumber(row, value);
  }
  return builder.finish(data.length);
}

/** Of an integer, or of a decimal without its point. */
function digitsAt({ type, values }: Data, row: number): bigint {
  if (!DataType.isDecimal(type)) return BigInt((values as BigUint64Array)[row]!);
  const size = type.bitWidth / 32;
  const words = (values as Uint32Array).subarray(row * size, (row + 1) * size);
  return BigInt.asIntN(
    type.bitWidth,
    words.reduceRight((sum, word) => (sum << 32n) + BigInt(word), 0n),
  );
}

function fitsLong(data: Data): boolean {
  for (let row = 0; row < data.length; row++) {
    const digits = data.getValid(row) ? digitsAt(data, row) : 0n;
    if (BigInt.asIntN(64, digits) !== digits) return false;
  }
  return true;
}

function uuidAt({ values }: Data, row: number): string {
  const view = new DataView((values as Uint8Array).buffer, (values as Uint8Array).byteOffset + 16 * row);
  const digits = ((view.getBigUint64(0) << 64n) | view.getBigUint64(8)).toString(16).padStart(32, '0');
  return digits.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** Replaces what DuckDB has no type for, at any depth. */
function storable(data: Data): Data {
  const type = data.type;
  // Without its zone a timestamp is in UTC, like one read from text.
  if (DataType.isTimestamp(type)) return data.clone(new Timestamp(type.unit));
  if (DataType.isFloat(type) && type.precision === Precision.HALF)
    return rebuilt(data, 'decimal', (row) => util.uint16ToFloat64((data.values as Uint16Array)[row]!));
  if (DataType.isDecimal(type) && (type.bitWidth !== 128 || type.scale < 0))
    return rebuilt(data, 'decimal', (row) => Number(`${digitsAt(data, row)}e${-type.scale}`));
  if (DataType.isDictionary(type) && data.dictionary?.data.length) {
    const dictionary = new Vector(data.dictionary.data.map(storable));
    const { length, nullCount, nullBitmap } = data;
    const coded = withParts(type, { dictionary: dictionary.type });
    return makeData({
      type: coded,
      length,
      nullCount,
      nullBitmap,
      data: data.values as Int32Array,
      dictionary,
    });
  }
  if (data.children.length === 0) return data;
  const children = data.children.map(storable);
  const fields = type.children.map((field, at) => field.clone({ type: children[at]!.type }));
  const copy = data.clone(withParts(type, { children: fields }));
  return Object.assign(copy, { children });
}

const withParts = <T extends DataType>(type: T, parts: object): T =>
  Object.assign(Object.create(Object.getPrototypeOf(type) as object) as T, type, parts);

/** A column's batches as they are stored. Wide whole numbers become ordinary ones if they all fit. */
export function storableColumn({ type, metadata }: Field<DataType>, batches: Data[]): (data: Data) => Data {
  if (metadata.get('ARROW:extension:name') === 'arrow.uuid')
    return (data) => rebuilt(data, 'text', (row) => uuidAt(data, row));
  const isWide =
    (DataType.isInt(type) && type.bitWidth === 64 && !type.isSigned) ||
    (DataType.isDecimal(type) && type.scale === 0);
  if (!isWide) return storable;
  if (batches.every(fitsLong)) return (data) => rebuilt(data, 'integer', (row) => digitsAt(data, row));
  return DataType.isDecimal(type) && type.bitWidth > 128
    ? (data) => rebuilt(data, 'text', (row) => `${digitsAt(data, row)}`)
    : storable;
}
