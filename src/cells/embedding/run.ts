import { proxy } from 'comlink';
import { requireColumn } from '../../analysis/columns';
import { featureSpace, scaledSql, type FeatureSpace } from '../../analysis/features';
import { completeRows } from '../../analysis/features/measure';
import { drawMap, labelColumn, selectRows, type DrawnMap, type MapPlan } from '../../analysis/map';
import type { EmbeddingWorker } from '../../compute/embedding-worker';
import { streamNumbers, type NumericBatch } from '../../engine/numeric-batches';
import { literal } from '../../engine/sql';
import { ROW_ID } from '../../engine/table';
import { countOf, formatCount, formatPercent } from '../../lib/format';
import type { Layout } from '../../ml/projection/layout';
import type { RunContext } from '../../runtime/context';
import type { Outcome } from '../../runtime/contract';
import { ALGORITHM_NAMES, DEFAULT_NEIGHBOURS, SAMPLE_SIZE, type EmbeddingSpec } from './spec';

const COSTLY_ROWS = 4000;
const CHECKED_NEIGHBOURS = 10;

/** Everything that the places of the points depend on, beside the features. */
interface Settings extends Pick<EmbeddingSpec, 'algorithm' | 'seed'> {
  size: number;
  neighbours: number;
  checked: number;
}

export async function runEmbedding(
  spec: EmbeddingSpec,
  context: RunContext<DrawnMap>,
): Promise<Outcome<DrawnMap>> {
  const { db, name } = context;
  const space = await featureSpace(spec, context, 2);
  const { table } = space;
  const settings = settingsOf(spec, space);
  const { algorithm, size, neighbours, checked, seed } = settings;
  const plan: MapPlan = {
    title: `Rows placed by ${ALGORITHM_NAMES[algorithm]}`,
    x: { title: `${ALGORITHM_NAMES[algorithm]} 1`, sql: 'map_x' },
    y: { title: `${ALGORITHM_NAMES[algorithm]} 2`, sql: 'map_y' },
    colour: spec.colour === undefined ? undefined : requireColumn(table, spec.colour),
    label: await labelColumn(db, table, spec.label),
  };
  const work = { key: [settings, space.features], costly: size > COSTLY_ROWS };
  const { rowIds, x, y, kept } = await context.remember(work, () => embed(context, space, settings));

  const places = await db.arrays(rowIds, { map_x: x, map_y: y });
  const sample = await db.table(
    `select * from ${table.relation} where ${ROW_ID} in (select ${ROW_ID} from ${places.relation})`,
  );
  const rows = await db.extend(sample, places);
  const map = await drawMap(db, rows, size, plan);
  const selection = await selectRows(db, name, rows, plan, spec.selection);
  const baseline = checked / (size - 1);
  const summary = await db.records(
    {
      algorithm: 'varchar',
      rows_used: 'bigint',
      neighbours: 'integer',
      neighbours_kept: 'double',
      baseline: 'double',
      seed: 'bigint',
    },
    [{ algorithm, rows_used: size, neighbours, neighbours_kept: kept, baseline, seed }],
  );
  const shown =
    size < space.rows
      ? `a sample of ${formatCount(size)} of the ${countOf(space.rows, 'row')}`
      : `all ${countOf(size, 'row')}`;
  return {
    finding:
      `The map shows ${shown}. It keeps ${formatPercent(kept, 0)} of each row's ${checked} nearest neighbours beside it, ` +
      `against ${formatPercent(baseline)} for a random layout.`,
    warnings: space.warnings,
    notes: [
      'Only nearness has a meaning here: the axes, the gaps and the sizes of islands have none, and even noise forms clumps.',
      ...space.notes,
      `${algorithm === 'tsne' ? `Perplexity ${neighbours}` : `${neighbours} neighbours`}, seed ${seed}.`,
      ...map.notes,
      ...selection.notes,
    ],
    rows,
    tables: { summary, ...selection.tables },
    result: map,
  };
}

function settingsOf(
  { algorithm, sampleSize, neighbours, seed }: EmbeddingSpec,
  { rows }: FeatureSpace,
): Settings {
  if (rows < SAMPLE_SIZE.min)
    throw new Error(`A map needs at least ${SAMPLE_SIZE.min} rows without gaps, and there are ${rows}.`);
  const size = Math.min(sampleSize, rows);
  const most = Math.floor((size - 1) / 3);
  if (neighbours !== undefined && neighbours >= size) {
    throw new Error(
      `${countOf(size, 'row')} cannot each have ${neighbours} neighbours. Choose ${most} or fewer.`,
    );
  }
  return {
    algorithm,
    seed,
    size,
    neighbours: neighbours ?? Math.min(most, DEFAULT_NEIGHBOURS[algorithm]),
    checked: Math.min(most, CHECKED_NEIGHBOURS),
  };
}

async function embed(
  { db, pool, signal, progress }: RunContext<DrawnMap>,
  { table, features }: FeatureSpace,
  settings: Settings,
) {
  const { from, values, clauses } = completeRows(table, features);
  const drawn = `order by hash(${ROW_ID}, ${literal(settings.seed)}::bigint), ${ROW_ID} limit ${settings.size}`;
  const sample = `(select ${ROW_ID}, ${values.join(', ')} from ${from} ${clauses} ${drawn})`;
  const batches: NumericBatch[] = [];
  await streamNumbers(
    db,
    { from: sample, values: features.map(scaledSql), clauses: `order by ${ROW_ID}` },
    (batch) => void batches.push(batch),
  );
  // The largest sample is smaller than one batch.
  const { rowIds, columns } = batches[0]!;
  const report = (share?: number) =>
    progress(`Placing the rows by ${ALGORITHM_NAMES[settings.algorithm]}`, share);
  report();
  const layout = await pool.run<EmbeddingWorker, Layout & { kept: number }>(
    { worker: 'embedding', count: 1, signal },
    ([worker]) => worker!.embed(settings.algorithm, columns, settings, proxy(report)),
  );
  return { rowIds, ...layout };
}
