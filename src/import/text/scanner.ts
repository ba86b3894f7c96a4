import type { Quoting } from '../../storage/import-options';
import { decoderFor, type Decode } from './encoding';
import { LF, sharedKernel, type Cells } from './kernel';
import { fieldOf, type Reordering } from './reorder';

export interface Dialect {
  encoding: string;
  separator: string;
  quoting: Quoting;
  /** In text made from a sheet or from JSON, a "line" is a row however many line breaks it holds. */
  countsRows?: boolean;
}

const QUOTES = { double: 34, backslash: 34, single: 39, none: -1 };
const BACKSLASH = 92;

/**
 * Finds records a block at a time, with their fields as ranges of bytes. A block must be used up before any
 * other scan on this thread, so never await within one.
 */
export class Scanner {
  bytes: Uint8Array = new Uint8Array();
  cells: Cells = sharedKernel().cells;
  /** Field f of record r is cell `f * stride + r`. */
  readonly stride: number;
  /** Where the record after the block starts, and how many lines the block took. */
  next = 0;
  lines = 0;

  // The selected record.
  record = 0;
  start = 0;
  end = 0;
  count = 0;
  /** The number of fields up to the last that holds something. */
  filled = 0;
  /** Counted from the start of the block. */
  line = 0;
  hasStrayQuote = false;

  private readonly decode: Decode;
  private isLast = false;

  /** Fields past `width` are counted, but not kept. */
  constructor(
    private readonly dialect: Dialect,
    private readonly width: number,
  ) {
    const { MOST_CELLS, MOST_RECORDS } = sharedKernel().exports;
    this.stride = Math.min(MOST_RECORDS.value, Math.floor(MOST_CELLS.value / width));
    this.decode = decoderFor(dialect.encoding);
  }

  /** `isLast` says that no more text follows. */
  load(bytes: Uint8Array, isLast: boolean): void {
    this.bytes = bytes;
    this.isLast = isLast;
    this.next = 0;
  }

  /** Scans up to `most` whole records that start before `until`, and returns how many there were. */
  scan(most: number, until = Infinity): number {
    const { bytes, stride, dialect } = this;
    const kernel = sharedKernel();
    const { exports } = kernel;
    kernel.load(bytes);
    const escape = dialect.quoting === 'backslash' ? BACKSLASH : -1;
    exports.configure(
      dialect.separator.charCodeAt(0) || LF,
      QUOTES[dialect.quoting],
      escape,
      bytes.length,
      this.isLast,
    );
    const count = exports.scan(
      this.next,
      Math.min(until, bytes.length),
      Math.min(most, stride),
      this.width,
      stride,
    );
    this.cells = kernel.cells;
    this.next = exports.next.value;
    this.lines = dialect.countsRows ? count : exports.lines.value;
    return count;
  }

  select(record: number): void {
    const { records } = this.cells;
    this.record = record;
    this.start = records[6 * record]!;
    this.end = records[6 * record + 1]!;
    this.count = records[6 * record + 2]!;
    this.filled = records[6 * record + 3]!;
    this.line = this.lineOf(record);
    this.hasStrayQuote = records[6 * record + 5] === 1;
  }

  lineOf(record: number): number {
    return this.dialect.countsRows ? record : this.cells.records[6 * record + 4]!;
  }

  text(cell: number): string {
    const { starts, ends, isEscaped } = this.cells;
    const text = this.textOf(starts[cell]!, ends[cell]!);
    if (!isEscaped[cell]) return text;
    const { quoting } = this.dialect;
    if (quoting === 'backslash') return text.replace(/\\(["\\])|"(")/g, '$1$2');
    return quoting === 'single' ? text.replaceAll("''", "'") : text.replaceAll('""', '"');
  }

  isQuoted(cell: number): boolean {
    return this.bytes[this.cells.starts[cell]! - 1] === QUOTES[this.dialect.quoting];
  }

  /** The first fields of the selected record. */
  fields(most = Infinity): { text: string; isQuoted: boolean }[] {
    return Array.from({ length: Math.min(this.count, this.width, most) }, (_, field) => {
      const cell = field * this.stride + this.record;
      return { text: this.text(cell), isQuoted: this.isQuoted(cell) };
    });
  }

  /** Moves the values of a record to the fields that they belong to. */
  reorder(record: number, reordering: Reordering): void {
    const { records, starts, ends, isEscaped, shapes, values } = this.cells;
    const { stride, width } = this;
    const [count, filled] = [records[6 * record + 2]!, records[6 * record + 3]!];
    const targets = Array.from({ length: filled }, (_, place) => fieldOf(reordering, place));
    for (const array of [starts, ends, isEscaped, shapes, ...values]) {
      const written = targets.map((_, place) => array[place * stride + record]!);
      for (let field = 0; field < width; field++) array[field * stride + record] = 0;
      targets.forEach((field, place) => field < width && (array[field * stride + record] = written[place]!));
    }
    const { fields, spare } = reordering;
    records[6 * record + 2] = count >= fields.length ? Math.max(spare, width) : spare - 1;
    records[6 * record + 3] = Math.max(-1, ...targets) + 1;
  }

  /** The selected record as the file has it. */
  raw(): string {
    return this.textOf(this.start, this.end);
  }

  private textOf(start: number, end: number): string {
    const { bytes } = this;
    if (end - start <= 12) {
      // For a short ASCII value this is several times as fast as a decoder.
      let text = '';
      let at = start;
      while (at < end && bytes[at]! < 0x80) text += String.fromCharCode(bytes[at++]!);
      if (at === end) return text;
    }
    const text = this.decode(bytes.subarray(start, end));
    // macOS writes an accent apart from its letter. It looks the same, and must compare the same.
    return /\p{M}/u.test(text) ? text.normalize() : text;
  }
}
