import { CsvSink, type Scalar } from '../converted';

/** The header is among these. It must be as wide as the widest row, so they are written last. */
const HELD_ROWS = 200;

/** Makes CSV of a sheet's cells, in which each row has the line of its number. */
export class Grid {
  rows = 0;
  lastRow = 0;
  private readonly top: { row: number; values: Scalar[] }[] = [];
  private readonly rest: CsvSink;
  private values: Scalar[] = [];
  private width = 0;
  private topWidth = 0;

  constructor(private readonly quotesText: boolean) {
    this.rest = new CsvSink(quotesText);
  }

  set(row: number, column: number, value: Scalar): void {
    if (row !== this.lastRow) this.startRow(row);
    this.values[column] = value;
    if (column >= this.width) this.width = column + 1;
  }

  /** One of the first rows, with a single value. */
  isTitle(row: number): boolean {
    return this.top.find((held) => held.row === row)?.values.filter(() => true).length === 1;
  }

  finish(): Blob {
    this.endRow();
    const top = new CsvSink(this.quotesText);
    let line = 0;
    for (const { row, values } of this.top) {
      while (++line < row) top.add([]);
      values.length = this.width;
      top.add(values);
    }
    return new Blob([top.finish(), this.rest.finish()]);
  }

  private startRow(row: number): void {
    this.endRow();
    this.values = [];
    if (++this.rows <= HELD_ROWS) this.top.push({ row, values: this.values });
    else for (let line = this.lastRow + 1; line < row; line++) this.rest.add([]);
    this.lastRow = row;
  }

  private endRow(): void {
    if (this.rows <= HELD_ROWS) return void (this.topWidth = this.width);
    this.values.length = Math.max(this.values.length, this.topWidth);
    this.rest.add(this.values);
  }
}
