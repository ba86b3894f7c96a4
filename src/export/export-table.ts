import type { Queries } from '../engine/queries';
import type { Table } from '../engine/table';
import { formatCount } from '../lib/format';
import { toCsv } from './csv';
import { writeInWorker, type ExportWork } from './typed-rows';

export const EXPORT_FORMATS = { csv: 'CSV', xlsx: 'Excel workbook', parquet: 'Parquet' } as const;
export type ExportFormat = keyof typeof EXPORT_FORMATS;

const SHEET_ROWS = 1_048_575;
/** A workbook is built whole in memory. */
const WORKBOOK_CELLS = 5_000_000;

function checkFitsSheet({ rowCount, columns }: Table): void {
  const over = (count: number, limit: number, what: string) =>
    new Error(
      `The table has ${formatCount(count)} ${what}, and the limit for a workbook is ${formatCount(limit)}. Export it as CSV or Parquet.`,
    );
  if (rowCount > SHEET_ROWS) throw over(rowCount, SHEET_ROWS, 'rows');
  if (rowCount * columns.length > WORKBOOK_CELLS)
    throw over(rowCount * columns.length, WORKBOOK_CELLS, 'cells');
}

/** Every row of a table, in order, as a file. `db` must be cancelled by the signal of `work`. */
export async function exportTable(
  db: Queries,
  table: Table,
  format: ExportFormat,
  work: ExportWork,
): Promise<Blob> {
  if (format === 'xlsx') checkFitsSheet(table);
  return format === 'csv' ? toCsv(db, table, work.sort) : writeInWorker(format, db, table, work);
}
