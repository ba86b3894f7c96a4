import readWorkbook from 'read-excel-file/universal';
import { CsvSink, type Scalar } from './converted';
import { streamEntry, type ZipEntry } from './zip';

export interface Sheet {
  name: string;
  rows: number;
  csv: Blob;
}

/** A time of day alone is stored as a time on this day. */
const DAY_ZERO = '1899-12-30';

function dateText(date: Date): string {
  // A fraction of a day seldom falls exactly on the second that was typed.
  const second = Math.round(date.getTime() / 1000) * 1000;
  const moment = new Date(Math.abs(second - date.getTime()) <= 1 ? second : date);
  if (Number.isNaN(moment.getTime())) return '#NUM!';
  const [day, time] = moment
    .toISOString()
    .replace(/(\.000)?Z$/, '')
    .split('T');
  if (day === DAY_ZERO) return time!;
  return time === '00:00:00' ? day! : `${day} ${time}`;
}

/** Spreadsheets hold 17 digits at most, but other programs write longer ids into them. */
const parseNumber = (text: string) => (/^-?\d{16,}$/.test(text) ? text : Number(text));

/** The sheets that hold anything. */
export async function readSheets(blob: Blob): Promise<Sheet[]> {
  const sheets = await readWorkbook(blob, { parseNumber, trim: false }).catch((cause: unknown) => {
    throw new Error('The workbook is damaged. Open it in a spreadsheet and save it again.', { cause });
  });
  return sheets
    .filter(({ data }) => data.some((row) => row.some((cell) => cell !== null)))
    .map(({ sheet, data }) => {
      const sink = new CsvSink();
      for (const row of data)
        sink.add(row.map((cell) => (cell instanceof Date ? dateText(cell) : (cell as Scalar))));
      return { name: sheet, rows: data.length, csv: sink.finish() };
    });
}

const WORKSHEET = /worksheets\/[^/]+\.xml$/;
const ERROR_CELL = /<(\w+:)?c\s[^>]*\bt=["']e["']/g;

/** The library reads a failed formula as an empty cell and does not say so. */
export async function countErrorCells(blob: Blob, entries: ZipEntry[]): Promise<number> {
  let count = 0;
  for (const { index } of entries.filter(({ path }) => WORKSHEET.test(path))) {
    const reader = (await streamEntry(blob, index)).pipeThrough(new TextDecoderStream()).getReader();
    for (let rest = '', piece; (piece = (await reader.read()).value) !== undefined;) {
      const text = rest + piece;
      const end = text.lastIndexOf('>') + 1;
      count += text.slice(0, end).match(ERROR_CELL)?.length ?? 0;
      rest = text.slice(end);
    }
  }
  return count;
}
