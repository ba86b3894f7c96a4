import type { CorrelationWorker } from '../../compute/correlation-worker';
import { deal } from '../../compute/deal';
import { BATCH_ROWS } from '../../engine/numeric-batches';
import { ident } from '../../engine/sql';
import { streamNumbers } from '../../engine/stream-numbers';
import { ROW_ID, type Column, type Relation } from '../../engine/table';
import type { RunContext } from '../../runtime/context';
import { correlationMatrix, countMatrix, mergeComoments } from '../../stats/covariance';

/** Each pair's correlation, NaN where there is none, and the rows behind it. */
export interface Matrix {
  r: number[][];
  counts: number[][];
}

type Context = Pick<RunContext, 'db' | 'pool' | 'signal' | 'progress'>;

/** Ranks take four bytes each, and all are held at once. */
const MOST_RANKS = 250_000_000;

/** One pass: a worker sums each batch while DuckDB reads the next. */
export function pearsonMatrix(
  { db, pool, signal, progress }: Context,
  table: Relation,
  columns: Column[],
): Promise<Matrix> {
  const batchCount = Math.ceil(table.rowCount / BATCH_ROWS);
  return pool.run<CorrelationWorker, Matrix>(
    { worker: 'correlation', count: batchCount, signal },
    async (workers) => {
      const query = { from: table.relation, values: columns.map(({ name }) => ident(name)) };
      const parts = await deal(
        (onBatch) => streamNumbers(db, query, onBatch),
        { workers, signal },
        (worker, batch, index) => {
          progress('Reading the rows', index / batchCount);
          return worker.comoments(batch);
        },
      );
      const sums = mergeComoments(columns.length, parts);
      return { r: correlationMatrix(sums), counts: countMatrix(sums) };
    },
  );
}

/** A column at a time, so that only ranks are held. */
export async function spearmanMatrix(
  { db, pool, signal, progress }: Context,
  table: Relation,
  columns: Column[],
): Promise<Matrix> {
  const { ids } = await db.row<{ ids: number }>(`select max(${ROW_ID}) + 1 as ids from ${table.relation}`);
  if (ids * columns.length > MOST_RANKS) {
    throw new Error(
      `There is memory to rank ${Math.floor(MOST_RANKS / ids)} columns of this table. Choose fewer, or use Pearson.`,
    );
  }
  return pool.run<CorrelationWorker, Matrix>({ worker: 'correlation', count: 1, signal }, async (workers) => {
    const pending: Promise<ReturnType<CorrelationWorker['rank']>>[] = [];
    for (const [index, { name }] of columns.entries()) {
      progress(`Ranking ${name}`, index / columns.length);
      await deal(
        (onBatch) => streamNumbers(db, { from: table.relation, values: [ident(name)] }, onBatch),
        { workers, signal },
        (worker, batch) => worker.gather(batch, ids),
      );
      pending.push(workers[0]!.rank());
    }
    const triangle = await Promise.all(pending);
    const square = triangle.map((_, i) => triangle.map((_, j) => triangle[Math.max(i, j)]![Math.min(i, j)]!));
    return {
      r: square.map((row) => row.map(({ r }) => r)),
      counts: square.map((row) => row.map(({ count }) => count)),
    };
  });
}
