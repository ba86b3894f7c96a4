import { deal } from '../../compute/deal';
import type { ProjectionWorker } from '../../compute/projection-worker';
import { BATCH_ROWS } from '../../engine/numeric-batches';
import { ident } from '../../engine/sql';
import { streamNumbers, type NumericQuery } from '../../engine/stream-numbers';
import type { Column, Table } from '../../engine/table';
import { MANY_COLUMNS, type Component } from '../../ml/projection/pca';
import { scaledCovariance, type Scale, type Scaling } from '../../ml/projection/scaling';
import type { RunContext } from '../../runtime/context';
import { columnMeans, correlationMatrix, covarianceMatrix, mergeComoments } from '../../stats/covariance';

export interface Feature extends Scale {
  name: string;
  /** The population standard deviation, in the column's own units. */
  deviation: number;
}

export interface Measured {
  /** The rows that have a value for every feature. Only these are described. */
  rows: number;
  features: Feature[];
  /** Of the scaled features. Empty if one of them is constant. Of many features, only the leading ones. */
  components: Component[];
  /** The largest eigenvalue of the correlation matrix: near 1 for unrelated columns. */
  relatedness: number;
}

type Context = Pick<RunContext, 'db' | 'pool' | 'signal' | 'progress'>;

/** The rows without a gap or an infinity in any of these columns. */
export function completeRows(table: Table, columns: readonly { name: string }[]): Required<NumericQuery> {
  const values = columns.map(({ name }) => ident(name));
  const clauses = `where ${values.map((value) => `isfinite(${value}::double)`).join(' and ')}`;
  return { from: table.relation, values, clauses };
}

/** One pass over the table gives the scales and the principal components. */
export function measureFeatures(
  context: Context,
  table: Table,
  columns: Column[],
  scaling: Scaling,
): Promise<Measured> {
  const { db, pool, signal, progress } = context;
  const query = completeRows(table, columns);
  const count = Math.ceil(table.rowCount / BATCH_ROWS);
  return pool.run<ProjectionWorker, Measured>({ worker: 'projection', count, signal }, async (workers) => {
    if (count === 1 && columns.length > MANY_COLUMNS) {
      progress('Measuring the columns');
      const [found] = await deal(
        (onBatch) => streamNumbers(db, query, onBatch),
        { workers, signal },
        (worker, batch) => worker.measureWide(batch, scaling),
      );
      if (!found) return { rows: 0, features: [], components: [], relatedness: 1 };
      const { scales, ...measured } = found;
      return { ...measured, features: columns.map(({ name }, index) => ({ name, ...scales[index]! })) };
    }
    const parts = await deal(
      (onBatch) => streamNumbers(db, query, onBatch),
      { workers, signal },
      (worker, batch, index) => {
        progress('Measuring the columns', index / count);
        return worker.comoments(batch);
      },
    );
    const moments = mergeComoments(columns.length, parts);
    const rows = moments.counts[0]!;
    const [means, covariance] = [columnMeans(moments), covarianceMatrix(moments)];
    const features: Feature[] = [];
    for (const [index, { name }] of columns.entries()) {
      const deviation = rows > 1 ? Math.sqrt((covariance[index]![index]! * (rows - 1)) / rows) : 0;
      const divisor = (await divisorOf(context, query, ident(name), scaling)) || deviation;
      // Every scaling centres on the mean: no distance changes, and f32 keeps its digits for the differences.
      features.push({ name, deviation, divisor, offset: means[index]! });
    }
    if (features.some(({ deviation }) => deviation === 0))
      return { rows, features, components: [], relatedness: 1 };
    const components = await workers[0]!.principalComponents(scaledCovariance(covariance, features));
    const [largest] = await workers[0]!.principalComponents(correlationMatrix(moments));
    return { rows, features, components, relatedness: largest!.variance };
  });
}

/** Nothing where the standard deviation is to be used, as for a column whose quartiles are equal. */
async function divisorOf({ db }: Context, { from, clauses }: NumericQuery, column: string, scaling: Scaling) {
  if (scaling === 'standard') return undefined;
  if (scaling === 'none') return 1;
  const ends = scaling === 'minmax' ? '[min(value), max(value)]' : 'quantile_cont(value, [0.25, 0.75])';
  const { width } = await db.row<{ width: number | null }>(
    `select ends[2] - ends[1] as width
     from (select ${ends} as ends from (select ${column}::double as value from ${from} ${clauses}))`,
  );
  return width;
}
