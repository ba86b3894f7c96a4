import {
  Bool,
  DateDay,
  Field,
  Float64,
  Int64,
  makeData,
  RecordBatch,
  Schema,
  Struct,
  TimestampMicrosecond,
  Utf8,
  type Data,
} from 'apache-arrow';
import { ROW_ID } from '../engine/table';
import type { Problem } from '../storage/import-report';
import { streamOf } from './arrow-stream';
import type { Survey } from './text/survey';

export type StoredType = 'text' | 'integer' | 'decimal' | 'boolean' | 'date' | 'timestamp';

/** Some rows of a part, on their way from a reader to DuckDB. */
export interface Batch {
  /** An Arrow IPC stream whose first column is `ROW_ID`. */
  arrow: Uint8Array;
  rows: number;
  /** How much of the part's source they took. */
  bytes: number;
  problems: Problem[];
  problemCount: number;
  /** Those of the problems that are about one value. */
  unreadValues: number;
  /** With the last batch of a task that also surveys. */
  survey?: Survey;
}

export const NO_PROBLEMS = { problems: [], problemCount: 0, unreadValues: 0 };

const TWO_TO_32 = 2 ** 32;
const encoder = new TextEncoder();

/** A column of a batch in Arrow's layout. Rows are set in order, and one that is never set is missing. */
export class ColumnBuilder {
  private readonly valid: Uint8Array;
  private readonly doubles: Float64Array;
  /** The same memory: halves of 64-bit values, days, or where each text ends. */
  private readonly words: Int32Array;
  private text = new Uint8Array(0);
  private textLength = 0;

  constructor(
    readonly name: string,
    readonly type: StoredType,
    capacity: number,
  ) {
    this.valid = new Uint8Array((capacity >> 3) + 8);
    this.doubles = new Float64Array(capacity + 1);
    this.words = new Int32Array(this.doubles.buffer);
  }

  /** A date is in days, and a timestamp in microseconds, since 1970. */
  setNumber(row: number, value: number): void {
    this.valid[row >> 3]! |= 1 << (row & 7);
    if (this.type === 'decimal') this.doubles[row] = value;
    else if (this.type === 'date') this.words[row] = value;
    else if (this.type === 'boolean') this.words[row >> 5]! |= value << (row & 31);
    else {
      const high = Math.floor(value / TWO_TO_32);
      this.words[2 * row] = value - high * TWO_TO_32;
      this.words[2 * row + 1] = high;
    }
  }

  setBigInt(row: number, value: bigint): void {
    this.valid[row >> 3]! |= 1 << (row & 7);
    this.words[2 * row] = Number(BigInt.asIntN(32, value));
    this.words[2 * row + 1] = Number(value >> 32n);
  }

  setText(row: number, text: string): void {
    this.reserve(3 * text.length);
    this.endText(row, encoder.encodeInto(text, this.text.subarray(this.textLength)).written);
  }

  /** Sets a text straight from a file's bytes, if they are all ASCII. */
  trySetAscii(row: number, bytes: Uint8Array, start: number, end: number): boolean {
    this.reserve(end - start);
    const { text } = this;
    let seen = 0;
    for (let from = start, to = this.textLength; from < end; from++, to++) seen |= text[to] = bytes[from]!;
    if (seen < 0x80) this.endText(row, end - start);
    return seen < 0x80;
  }

  private reserve(length: number): void {
    if (this.textLength + length <= this.text.length) return;
    const larger = new Uint8Array(2 * (this.textLength + length));
    larger.set(this.text);
    this.text = larger;
  }

  private endText(row: number, length: number): void {
    this.valid[row >> 3]! |= 1 << (row & 7);
    this.words[row + 1] = this.textLength += length;
  }

  /** Fresh memory is slow to touch, so a builder serves many batches. */
  clear(): void {
    this.valid.fill(0);
    if (this.type === 'text' || this.type === 'boolean') this.words.fill(0);
    this.textLength = 0;
  }

  finish(length: number): Data {
    const { type, words } = this;
    const shared = { length, nullBitmap: this.valid, nullCount: -1 };
    const longs = new BigInt64Array(words.buffer);
    if (type === 'decimal') return makeData({ ...shared, type: new Float64(), data: this.doubles });
    if (type === 'integer') return makeData({ ...shared, type: new Int64(), data: longs });
    if (type === 'timestamp') return makeData({ ...shared, type: new TimestampMicrosecond(), data: longs });
    if (type === 'date') return makeData({ ...shared, type: new DateDay(), data: words });
    if (type === 'boolean')
      return makeData({ ...shared, type: new Bool(), data: new Uint8Array(words.buffer) });
    // A missing text ends where the one before it does.
    for (let row = 1; row <= length; row++) words[row] ||= words[row - 1]!;
    return makeData({ ...shared, type: new Utf8(), valueOffsets: words, data: this.text });
  }
}

export function toArrow(names: string[], columns: Data[], firstRow: number, length: number): Uint8Array {
  const ids = new ColumnBuilder(ROW_ID, 'integer', length);
  for (let row = 0; row < length; row++) ids.setNumber(row, firstRow + row);
  const children = [ids.finish(length), ...columns];
  const fields = [ROW_ID, ...names].map((name, at) => new Field(name, children[at]!.type, true));
  const data = makeData({ type: new Struct(fields), length, children });
  return streamOf(new RecordBatch(new Schema(fields), data));
}

export function finishColumns(builders: ColumnBuilder[], firstRow: number, length: number): Uint8Array {
  const names = builders.map(({ name }) => name);
  return toArrow(
    names,
    builders.map((builder) => builder.finish(length)),
    firstRow,
    length,
  );
}
