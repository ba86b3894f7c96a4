/** So many empty rows or columns set cells apart from a table. */
const ROW_GAP = 1000;
const COLUMN_GAP = 20;
const MOST_STRAYS = 10;

/** Rows or columns with no wide gap between them. */
interface Block {
  from: number;
  to: number;
  /** How many of them have values. */
  lines: number;
  cells: number;
}

function extend(blocks: Block[], line: number, cells: number, gap: number): void {
  const last = blocks.at(-1);
  if (!last || line - last.to > gap) return void blocks.push({ from: line, to: line, lines: 1, cells });
  if (line !== last.to) last.lines++;
  last.from = Math.min(last.from, line);
  last.to = Math.max(last.to, line);
  last.cells += cells;
}

/** A block is stray if it has a few cells, and too few to be a row or a column of the table. */
function withoutStrays(blocks: Block[], across: Block[]): Block[] {
  const length = across.reduce((sum, { lines }) => sum + lines, 0);
  const most = Math.min(MOST_STRAYS, Math.max(1, length / 2));
  const largest = blocks.reduce((a, b) => (b.cells > a.cells ? b : a));
  return blocks.filter((block) => block === largest || block.cells > most);
}

/** Where the values of a sheet lie. What a sheet declares of this is often wrong. */
export class Extent {
  /** It is not one block near the left edge. */
  isScattered = false;
  private readonly rows: Block[] = [];
  private readonly cellsByColumn: number[] = [];

  add(row: number, column: number): void {
    extend(this.rows, row, 1, ROW_GAP);
    if (this.rows.length > 1 || column - this.cellsByColumn.length >= COLUMN_GAP) this.isScattered = true;
    this.cellsByColumn[column] = (this.cellsByColumn[column] ?? 0) + 1;
  }

  /** Gives a cell's column in a table without the wide gaps, or nothing for a stray. */
  closedUp(): (row: number, column: number) => number | undefined {
    const columns: Block[] = [];
    this.cellsByColumn.forEach((cells, column) => extend(columns, column, cells, COLUMN_GAP));
    const rows = withoutStrays(this.rows, columns);
    const places: number[] = [];
    let width = 0;
    for (const { from, to } of withoutStrays(columns, this.rows))
      for (let column = from; column <= to; column++) places[column] = width++;
    return (row, column) =>
      rows.some(({ from, to }) => row >= from && row <= to) ? places[column] : undefined;
  }
}
