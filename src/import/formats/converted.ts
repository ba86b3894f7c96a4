import type { ImportOptions } from '../options';

export const CONVERTED: ImportOptions = { encoding: 'utf-8', separator: ',', quoting: 'double' };

/** A string is text. A `literal` is a date, a time or an exact number, already written out. */
export type Scalar = string | number | boolean | { literal: string } | null | undefined;

function fieldOf(value: Scalar): string {
  if (typeof value === 'string') return /[",\r\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value;
  if (typeof value === 'object' && value) return value.literal;
  if (typeof value !== 'number') return `${value ?? ''}`;
  if (Number.isInteger(value) && !Number.isSafeInteger(value)) return value.toExponential();
  // A true 1.234 must not pass for a thousand.
  return `${value}`.replace(/\.\d{3}$/, '$&0');
}

const lineOf = (values: readonly Scalar[]) => `${Array.from(values, fieldOf).join(',')}\n`;

/** Collects rows as CSV, outside the JavaScript heap. */
export class CsvSink {
  private readonly pieces: Blob[] = [];
  private pending = '';

  add(values: readonly Scalar[]): void {
    this.pending += lineOf(values);
    if (this.pending.length < 1 << 22) return;
    this.pieces.push(new Blob([this.pending]));
    this.pending = '';
  }

  finish(header?: readonly string[]): Blob {
    return new Blob([header ? lineOf(header) : '', ...this.pieces, this.pending]);
  }
}
