import { proxy } from 'comlink';
import { featureSpace, scaledSql, type FeatureSpace } from '../../analysis/features';
import { completeRows } from '../../analysis/features/measure';
import { drawMap, selectRows } from '../../analysis/map';
import type { EmbeddingWorker } from '../../compute/embedding-worker';
import { type NumericBatch } from '../../engine/numeric-batches';
import { literal } from '../../engine/sql';
import { streamNumbers } from '../../engine/stream-numbers';
import { ROW_ID } from '../../engine/table';
import { countOf } from '../../lib/format';
import type { Layout } from '../../ml/projection/layout';
import type { RunContext } from '../../runtime/context';
import type { Output } from '../../runtime/contract';
import type { EmbeddingPlan } from './plan';
import type { EmbeddingResult, Settings } from './result';
import { ALGORITHM_NAMES, SAMPLE_SIZE } from './spec';

const COSTLY_ROWS = 4000;
const CHECKED_NEIGHBOURS = 10;

export async function run(
  plan: EmbeddingPlan,
  context: RunContext<EmbeddingResult>,
): Promise<Output<EmbeddingResult>> {
  const { db, name } = context;
  const space = await featureSpace(plan, context);
  const { table } = space;
  const settings = settingsOf(plan, space);
  const { algorithm, size, neighbours, checked, seed } = settings;
  const work = { key: [settings, space.features], costly: size > COSTLY_ROWS };
  const { rowIds, x, y, kept } = await context.remember(work, () => embed(context, space, settings));

  const places = await db.arrays(rowIds, { map_x: x, map_y: y });
  const sample = await db.table(
    `select * from ${table.relation} where ${ROW_ID} in (select ${ROW_ID} from ${places.relation})`,
  );
  const rows = await db.extend(sample, places);
  const map = await drawMap(db, rows, size, plan.map);
  const selection = await selectRows(db, name, rows, plan.map, plan.selection);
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
  const { warnings, notes } = space;
  return {
    rows,
    tables: { summary, ...selection.tables },
    result: {
      settings,
      rows: space.rows,
      kept,
      baseline,
      map,
      warnings,
      notes,
      selectionNotes: selection.notes,
    },
  };
}

function settingsOf(
  { algorithm, sampleSize, neighbours, mayLowerNeighbours, seed }: EmbeddingPlan,
  { rows }: FeatureSpace,
): Settings {
  if (rows < SAMPLE_SIZE.min)
    throw new Error(`A map needs at least ${SAMPLE_SIZE.min} rows without gaps, and there are ${rows}.`);
  const size = Math.min(sampleSize, rows);
  const most = Math.floor((size - 1) / 3);
  if (!mayLowerNeighbours && neighbours >= size) {
    throw new Error(
      `${countOf(size, 'row')} cannot each have ${neighbours} neighbours. Choose ${most} or fewer.`,
    );
  }
  return {
    algorithm,
    seed,
    size,
    neighbours: mayLowerNeighbours ? Math.min(most, neighbours) : neighbours,
    checked: Math.min(most, CHECKED_NEIGHBOURS),
  };
}

async function embed(
  { db, pool, signal, progress }: RunContext<EmbeddingResult>,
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
