import type { ImportOptions } from '../../storage/import-options';

export const CONVERTED: ImportOptions = { encoding: 'utf-8', separator: ',', quoting: 'double' };

/** A string is text. A `literal` is a date, a time or an exact number, already written out. */
export type Scalar = string | number | boolean | { literal: string } | null | undefined;

/** Quotes also tell the reader that `1.10` or `NA` was text. */
const NEEDS_QUOTES = /[",\r\n]|^[\d.]+(E\d+)?$|^NA$/;

function fieldOf(value: Scalar, quotesText: boolean): string {
  if (typeof value === 'string')
    return quotesText || NEEDS_QUOTES.test(value) ? `"${value.replaceAll('"', '""')}"` : value;
  if (typeof value === 'object' && value) return value.literal;
  if (typeof value !== 'number') return `${value ?? ''}`;
  if (Number.isInteger(value) && !Number.isSafeInteger(value)) return value.toExponential();
  // A true 1.234 must not pass for a thousand.
  return `${value}`.replace(/\.\d{3}$/, '$&0');
}

/** Collects rows as CSV, outside the JavaScript heap. */
export class CsvSink {
  private readonly pieces: Blob[] = [];
  private pending = '';

  /** With `quotesText`, every string stays just as it is, even `N/A` and the spaces around a word. */
  constructor(private readonly quotesText = false) {}

  private lineOf(values: readonly Scalar[]): string {
    return `${Array.from(values, (value) => fieldOf(value, this.quotesText)).join(',')}\n`;
  }

  add(values: readonly Scalar[]): void {
    this.pending += this.lineOf(values);
    if (this.pending.length < 1 << 22) return;
    this.pieces.push(new Blob([this.pending]));
    this.pending = '';
  }

  finish(header?: readonly string[]): Blob {
    return new Blob([header ? this.lineOf(header) : '', ...this.pieces, this.pending]);
  }
}
