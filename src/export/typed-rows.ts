import { Table as ArrowTable, tableToIPC } from 'apache-arrow';
import { transfer } from 'comlink';
import type { WorkerPool } from '../compute/pool';
import { orderSql, type Sort } from '../engine/pager';
import type { Queries } from '../engine/queries';
import { ident } from '../engine/sql';
import { type Column, type Table } from '../engine/table';
import type { ExportColumn } from './sink';
import type { Writer, WriterFormat } from './writer';

export interface ExportWork {
  pool: WorkerPool;
  signal: AbortSignal;
  sort?: Sort;
}

/** Dates go as days and timestamps as microseconds since 1970, and what no format has a type for as text. */
const CASTS: Record<ExportColumn['kind'], (column: string) => string> = {
  integer: (column) => `${column}::bigint`,
  decimal: (column) => `${column}::double`,
  boolean: (column) => column,
  date: (column) => `epoch_us(${column}::timestamp) // 86400000000`,
  timestamp: (column) => `epoch_us(${column})`,
  text: (column) => `${column}::varchar`,
};

async function kindOf(
  db: Queries,
  table: Table,
  { name, kind, type }: Column,
): Promise<ExportColumn['kind']> {
  if (kind === 'other') return 'text';
  // A double would round a long id.
  if (!/HUGEINT|UBIGINT|^DECIMAL\(\d+,0\)/.test(type)) return kind;
  const { fits } = await db.row<{ fits: boolean }>(
    `select count(${ident(name)}) = count(try_cast(${ident(name)} as bigint)) as fits from ${table.relation}`,
  );
  return fits ? 'integer' : 'text';
}

/** Streams a table's rows, in order, to a worker that makes a file of them. */
export async function writeInWorker(
  format: WriterFormat,
  db: Queries,
  table: Table,
  { pool, signal, sort }: ExportWork,
): Promise<Blob> {
  const columns: ExportColumn[] = [];
  for (const column of table.columns)
    columns.push({ name: column.name, kind: await kindOf(db, table, column) });
  const selected = columns.map(({ name, kind }, at) => `${CASTS[kind](ident(name))} as c${at}`);
  return pool.run<Writer, Blob>({ worker: 'export', count: 1, signal, atOnce: true }, async ([writer]) => {
    await writer!.begin(format, table.name, columns);
    await db.batches(
      `select ${selected.join(', ')} from ${table.relation} as exported order by ${sort ? 'exported.' : ''}${orderSql(sort)}`,
      (batch) => {
        const stream = tableToIPC(new ArrowTable(batch), 'stream');
        return writer!.add(transfer(stream, [stream.buffer]));
      },
    );
    return writer!.finish();
  });
}
