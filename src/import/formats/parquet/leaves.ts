import type { SchemaElement } from 'hyparquet';
import { shortestFloat } from '../../../engine/values';
import type { StoredType } from '../../batch';
import { clockText, dayText, floorDivide, timestampText } from '../moments';

/** How the values of a column without children are read. */
export interface Leaf {
  /** A `wide` value is a whole number that need not fit in 64 bits, and `binary` may or may not be text. */
  type: StoredType | 'wide' | 'binary';
  /** To a date in days or a timestamp in microseconds since 1970, a number, or a text. */
  convert?: (raw: never) => number | bigint | string;
}

type RawDecimal = Uint8Array | bigint | number;

const HEX_DIGITS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));
const hexOf = (bytes: Uint8Array): string => bytes.reduce((text, byte) => text + HEX_DIGITS[byte]!, '');
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

const digitsOf = (raw: RawDecimal): bigint =>
  raw instanceof Uint8Array ? BigInt.asIntN(8 * raw.length, BigInt(`0x0${hexOf(raw)}`)) : BigInt(raw);

/** Far faster than a `bigint`, and exact if it is a safe integer. */
function roundedDigits(bytes: Uint8Array): number {
  let digits = bytes[0]! < 128 ? 0 : -1;
  for (let at = 0; at < bytes.length; at++) digits = 256 * digits + bytes[at]!;
  return digits;
}

function decimalLeaf(scale: number, precision: number): Leaf {
  if (scale === 0) return { type: precision > 18 ? 'wide' : 'integer', convert: digitsOf };
  const factor = Number(`1e${scale}`);
  const convert = (raw: RawDecimal) => {
    const digits = raw instanceof Uint8Array ? roundedDigits(raw) : Number(raw);
    // Division is right to the last digit only while both of its numbers are exact.
    return Number.isSafeInteger(digits) && scale <= 22
      ? digits / factor
      : Number(`${digitsOf(raw)}e-${scale}`);
  };
  return { type: 'decimal', convert };
}

const TO_MICROS = {
  MILLIS: (count: bigint | number) => BigInt(count) * 1000n,
  MICROS: (count: bigint) => count,
  NANOS: (count: bigint) => floorDivide(count, 1000n),
};

const JULIAN_DAY_OF_1970 = 2_440_588n;

/** A Julian day above the nanoseconds of that day. */
const int96Micros = (raw: bigint) =>
  ((raw >> 64n) - JULIAN_DAY_OF_1970) * 86_400_000_000n + TO_MICROS.NANOS(BigInt.asIntN(64, raw));

function intervalText(bytes: Uint8Array): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const [months, days, millis] = [0, 4, 8].map((at) => view.getUint32(at, true));
  const counted = (count: number, unit: string) =>
    count ? `${count} ${unit}${count === 1 ? '' : 's'} ` : '';
  const calendar = counted(months!, 'month') + counted(days!, 'day');
  return millis || !calendar ? calendar + clockText(millis! * 1000) : calendar.trim();
}

/** The library rounds or refuses these types, and knows some only by their older annotation. */
function annotatedLeaf(element: SchemaElement): Leaf | undefined {
  const { logical_type: logical, converted_type: converted = '' } = element;
  const [name, oldUnit] = converted.split('_') as [string, keyof typeof TO_MICROS];
  const toMicros = TO_MICROS[logical && 'unit' in logical ? logical.unit : oldUnit];
  if (element.type === 'INT96') return { type: 'timestamp', convert: int96Micros };
  if (logical?.type === 'DECIMAL') return decimalLeaf(logical.scale, logical.precision);
  switch (logical?.type === 'NULL' ? name : (logical?.type ?? name)) {
    case 'DECIMAL':
      return decimalLeaf(element.scale ?? 0, element.precision ?? Infinity);
    case 'DATE':
      return { type: 'date' };
    case 'TIMESTAMP':
      return { type: 'timestamp', convert: toMicros };
    case 'TIME':
      return { type: 'text', convert: (count: bigint) => clockText(Number(toMicros(count))) };
    case 'INTERVAL':
      return { type: 'text', convert: intervalText };
    case 'ENUM':
    case 'JSON':
      return { type: 'text', convert: (bytes: Uint8Array) => decoder.decode(bytes) };
    case 'BSON':
      return { type: 'text', convert: hexOf };
  }
  return undefined;
}

/** Takes an annotation off `element` where the values are to come raw. */
export function leafOf(element: SchemaElement): Leaf {
  const { type, logical_type: logical, converted_type: converted } = element;
  // The library decodes a dictionary of strings once, and not once for each row.
  if (converted === 'UTF8' || logical?.type === 'STRING') return { type: 'text' };
  const annotated = annotatedLeaf(element);
  if (annotated) {
    element.logical_type = undefined;
    // With no annotation at all, the library would convert an INT96.
    element.converted_type = 'INT_64';
    return annotated;
  }
  if (
    converted === 'UINT_64' ||
    (logical?.type === 'INTEGER' && logical.bitWidth === 64 && !logical.isSigned)
  )
    return { type: 'wide' };
  if (type === 'BOOLEAN') return { type: 'boolean', convert: Number };
  if (type === 'INT32' || type === 'INT64') return { type: 'integer' };
  if (type === 'FLOAT') return { type: 'decimal', convert: shortestFloat };
  if (type === 'DOUBLE' || logical?.type === 'FLOAT16') return { type: 'decimal' };
  if (logical?.type === 'UUID') return { type: 'text' };
  if (logical?.type === 'GEOMETRY' || logical?.type === 'GEOGRAPHY') return { type: 'text', convert: jsonOf };
  return { type: type === 'BYTE_ARRAY' ? 'binary' : 'text', convert: hexOf };
}

/** Old programs wrote strings without saying so. Gives nothing for bytes that are not text. */
export function textIn(bytes: Uint8Array): string | undefined {
  const text = decoder.decode(bytes);
  return /\ufffd|[^\P{Cc}\t\n\r]/u.test(text) ? undefined : text;
}

export const textOrHex = (bytes: Uint8Array): string => textIn(bytes) ?? `0x${hexOf(bytes)}`;

/** A leaf's value as it stands inside JSON. */
export function nestedValue({ type, convert }: Leaf, raw: unknown): unknown {
  const value = convert && type !== 'boolean' ? convert(raw as never) : raw;
  if (type === 'date') return dayText(value as number);
  return type === 'timestamp' ? timestampText(value as bigint) : value;
}

export function jsonOf(value: unknown): string {
  return JSON.stringify(value, (_, inner: unknown) => {
    if (inner instanceof Uint8Array) return hexOf(inner);
    if (typeof inner !== 'bigint') return inner;
    return Number.isSafeInteger(Number(inner)) ? Number(inner) : `${inner}`;
  });
}
