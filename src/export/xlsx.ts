import writeWorkbook, { type Cell } from 'write-excel-file/universal';
import type { Value } from '../engine/values';
import { formatCount } from '../lib/format';
import type { ExportColumn, Sink } from './writer';

const LONGEST_TEXT = 32_767;
/** A spreadsheet keeps 15 digits, and its calendar is wrong before March 1900. */
const LONGEST_WHOLE = 1e15;
const FIRST_DATE = Date.UTC(1900, 2);

function dateCell(date: Date, format: string): Cell {
  return date.getTime() >= FIRST_DATE
    ? { value: date, format }
    : date.toISOString().replace(/T00:00:00.000Z|Z/, '');
}

/** A text goes in as a text, so one that starts with `=` is never run. */
function cellOf(value: Value, { name, kind }: ExportColumn): Cell {
  if (value === null) return null;
  if (typeof value === 'string' && value.length > LONGEST_TEXT) {
    throw new Error(
      `A value in ${name} is over a spreadsheet’s limit of ${formatCount(LONGEST_TEXT)} characters. Export as CSV or Parquet.`,
    );
  }
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  const number = Number(value);
  if (kind === 'date') return dateCell(new Date(number * 86_400_000), 'yyyy-mm-dd');
  if (kind === 'timestamp') return dateCell(new Date(number / 1000), 'yyyy-mm-dd hh:mm:ss');
  const fits = kind === 'integer' ? Math.abs(number) < LONGEST_WHOLE : Number.isFinite(number);
  return fits ? number : `${value as number | bigint}`;
}

export function xlsxSink(name: string, columns: ExportColumn[]): Sink {
  const rows: Cell[][] = [columns.map((column) => ({ value: column.name, fontWeight: 'bold' }))];
  const widths = columns.map((column) => ({
    width: Math.min(40, Math.max(column.name.length + 2, column.kind === 'timestamp' ? 20 : 12)),
  }));
  return {
    add(values) {
      for (const row of values[0]!.keys())
        rows.push(columns.map((column, at) => cellOf(values[at]![row]!, column)));
    },
    finish: () =>
      writeWorkbook(rows, {
        sheet: name.replace(/[\\/?*:[\]]/g, '_').slice(0, 31),
        columns: widths,
        stickyRowsCount: 1,
      }).toBlob(),
  };
}
