import type { Queries } from './queries';
import { ROW_ID } from './table';

/** Rows on their way to a worker. A gap is NaN. */
export interface NumericBatch {
  rowIds: Uint32Array<ArrayBuffer>;
  columns: Float64Array<ArrayBuffer>[];
}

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

/** Streams numbers out of DuckDB, gathering its small Arrow batches into buffers that are worth a transfer. */
export async function streamNumbers(
  db: Queries,
  { from, values, clauses = '' }: NumericQuery,
  onBatch: (batch: NumericBatch, index: number) => void | Promise<void>,
): Promise<void> {
  const allocate = (): NumericBatch => ({
    rowIds: new Uint32Array(BATCH_ROWS),
    columns: values.map(() => new Float64Array(BATCH_ROWS)),
  });
  const selected = [`${ROW_ID}::uinteger`, ...values.map((value) => `coalesce((${value})::double, 'nan')`)];
  const named = selected.map((expression, index) => `${expression} as __value_${index}`);
  let [batch, filled, index] = [allocate(), 0, 0];

  await db.batches(`select ${named.join(', ')} from ${from} ${clauses}`, async ({ numRows, data }) => {
    for (let taken = 0; taken < numRows;) {
      const count = Math.min(numRows - taken, BATCH_ROWS - filled);
      [batch.rowIds, ...batch.columns].forEach((target, column) => {
        target.set((data.children[column]!.values as Float64Array).subarray(taken, taken + count), filled);
      });
      taken += count;
      filled += count;
      if (filled < BATCH_ROWS) continue;
      await onBatch(batch, index++);
      [batch, filled] = [allocate(), 0];
    }
  });
  if (filled === 0) return;
  const columns = batch.columns.map((column) => column.slice(0, filled));
  await onBatch({ rowIds: batch.rowIds.slice(0, filled), columns }, index);
}
