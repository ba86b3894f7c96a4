import type { Queries } from './queries';
import { ROW_ID } from './table';

/** Rows on their way to a worker. A gap is NaN. */
export interface NumericBatch {
  rowIds: Uint32Array<ArrayBuffer>;
  columns: Float64Array<ArrayBuffer>[];
}

/** Fresh memory is slow to touch, so `recycle` takes back a batch that has been read, to be filled again. */
export type NumbersHandler = (
  batch: NumericBatch,
  stream: { index: number; recycle: (batch: NumericBatch) => void },
) => void | Promise<void>;

/** Every batch but the last has this many rows, so sums taken batch by batch are the same for any number of workers. */
export const BATCH_ROWS = 65_536;

export interface NumericQuery {
  /** A table's `relation`, or a bracketed query that keeps `ROW_ID`. */
  from: string;
  /** SQL expressions, such as `ident(column.name)`. */
  values: readonly string[];
  /** What follows the table: a `where` or `order by` clause. */
  clauses?: string;
}

/** For `Comlink.transfer`. */
export const buffersOf = ({ rowIds, columns }: NumericBatch): ArrayBuffer[] =>
  [rowIds, ...columns].map((array) => array.buffer);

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
