import { LIMITS } from '../limits';
import type { Layout } from './layout';
import type { Records } from './records';
import { fieldOf, reorderingAt } from './reorder';
import { Scanner } from './scanner';

export interface TailRow {
  line: number;
  cells: string[];
}

/** A foot is no longer than this. */
export const TAIL_ROWS = 30;

/** Splits one record. It scans, so the current block must be used up. */
export function cellsOf(bytes: Uint8Array, layout: Layout): string[] {
  const scanner = new Scanner(layout, LIMITS.columns + 1);
  scanner.load(bytes, true);
  scanner.scan(1);
  scanner.select(0);
  return scanner.fields(scanner.filled).map(({ text }) => text);
}

/** Remembers the last rows of a span. */
export class Tail {
  private rows: { line: number; bytes: Uint8Array }[] = [];

  add(records: Records, kept: Int32Array): void {
    const { scanner } = records;
    for (const record of kept.subarray(-TAIL_ROWS)) {
      scanner.select(record);
      this.rows.push({
        line: records.lineOf(record),
        bytes: scanner.bytes.subarray(scanner.start, scanner.end),
      });
    }
    this.rows = this.rows.slice(-TAIL_ROWS);
  }

  /** Call it before the bytes at hand are overwritten. */
  keep(): void {
    for (const row of this.rows) row.bytes = row.bytes.slice();
  }

  finish(layout: Layout): TailRow[] {
    return this.rows.map(({ line, bytes }) => {
      const written = cellsOf(bytes, layout);
      const reordering = layout.reorderings && reorderingAt(layout.reorderings, line);
      const cells = layout.names.map(() => '');
      written.forEach((cell, place) => (cells[reordering ? fieldOf(reordering, place) : place] = cell));
      return { line, cells };
    });
  }
}
