import type { NumbersHandler } from './numeric-batches';
import type { Queries } from './queries';
import { ROW_ID } from './table';

export interface NumericQuery {
  /** A table's `relation`, or a bracketed query that keeps `ROW_ID`. */
  from: string;
  /** SQL expressions, such as `ident(column.name)`. */
  values: readonly string[];
  /** What follows the table: a `where` or `order by` clause. */
  clauses?: string;
}

/** Streams numbers out of DuckDB, in buffers that are worth a transfer. */
export function streamNumbers(
  db: Queries,
  { from, values, clauses = '' }: NumericQuery,
  onBatch: NumbersHandler,
): Promise<void> {
  const selected = [`${ROW_ID}::uinteger`, ...values.map((value) => `(${value})::double`)];
  const named = selected.map((expression, index) => `${expression} as __value_${index}`);
  return db.numbers(`select ${named.join(', ')} from ${from} ${clauses}`, values.length, onBatch);
}
