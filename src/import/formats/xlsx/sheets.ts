import { listOf } from '../../../lib/format';
import type { Notice, Problem } from '../../../storage/import-report';
import { note } from '../../report';
import type { ZipEntry } from '../zip';
import { rowOf } from './addresses';
import { readCells, type Value } from './cells';
import { Extent } from './extent';
import { Grid } from './grid';
import { readWorkbook, type SheetPart, type Workbook } from './workbook';

export interface Sheet {
  name: string;
  isHidden: boolean;
  isOwnExport: boolean;
  rows: number;
  csv: Blob;
  notices: Notice[];
  problems: Problem[];
}

const textOf = (value: Value) => (typeof value === 'object' ? value.literal : `${value}`);

/** A title across the columns, or a range below the last value, leaves no gap in the table. */
function leavesGaps(range: string, grid: Grid): boolean {
  const [top = 0, bottom] = range.split(':').map(rowOf);
  return bottom !== undefined && top <= grid.lastRow && !(top === bottom && grid.isTitle(top));
}

/** A scattered sheet is read twice: first to find its table. */
async function readSheet({ name, state, source }: SheetPart, book: Workbook): Promise<Sheet> {
  const { isOwnExport } = book;
  const extent = new Extent();
  let grid = new Grid(isOwnExport);
  const findings = await readCells(source, book, (row, column, value) => {
    extent.add(row, column);
    if (!extent.isScattered) grid.set(row, column, value);
  });
  if (extent.isScattered) {
    const placeOf = extent.closedUp();
    grid = new Grid(isOwnExport);
    await readCells(source, book, (row, column, value) => {
      const place = placeOf(row, column);
      if (place === undefined) findings.add('stray', row, column, textOf(value));
      else grid.set(row, place, value);
    });
  }
  findings.merges = findings.merges.filter((range) => leavesGaps(range, grid));
  const notices = findings.notices(book.awaitsCalculation);
  const { problems } = findings;
  return {
    name,
    isHidden: state === 'hidden',
    isOwnExport,
    rows: grid.rows,
    csv: grid.finish(),
    notices,
    problems,
  };
}

/** The sheets that hold anything, but for those that only a macro can show. */
export async function readSheets(blob: Blob, entries: ZipEntry[]): Promise<Sheet[]> {
  const book = await readWorkbook(blob, entries);
  const sheets: Sheet[] = [];
  const unread: string[] = [];
  for (const part of book.sheets) {
    if (part.state === 'veryHidden') unread.push(part.name);
    else sheets.push(await readSheet(part, book));
  }
  const filled = sheets.filter(({ rows }) => rows > 0);
  const passed =
    unread.length > 0 ? [note(`Passed over what the workbook keeps very hidden: ${listOf(unread)}.`)] : [];
  if (filled.length === 0) {
    const reasons = [...sheets.flatMap(({ notices }) => notices), ...passed].map(({ text }) => text);
    throw new Error(['Every sheet of the workbook is empty.', ...reasons.slice(0, 2)].join(' '));
  }
  for (const { notices } of filled) notices.push(...passed);
  return filled;
}
