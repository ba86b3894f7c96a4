import type { Remote } from 'comlink';
import { requireRoom } from '../../analysis/memory-limit';
import { feed, type Source, type Work } from '../../analysis/model/feed';
import type { Scored } from '../../analysis/model/predicted-rows';
import { persistentLead, withLead } from '../../compute/model/job';
import type { Lead } from '../../compute/model/lead';
import { findColumn, type Relation, type Table } from '../../engine/table';
import { listOf } from '../../lib/format';
import type { Model } from '../../ml/model';

const RANKS = 3;
/** Fewer rows are scored before helpers would have started. */
const LEAST_HELPED_ROWS = 20_000;

/** Finds the model's columns in a table by name, in any order and letter case. */
export function matchColumns({ pipeline }: Model, table: Pick<Table, 'name' | 'columns'>): Source[] {
  const missing = pipeline.encodings
    .filter(({ name }) => !findColumn(table, name))
    .map(({ name }) => `"${name}"`);
  if (missing.length > 0) {
    const remedy = missing.length === 1 ? 'Add or rename that column' : 'Add or rename those columns';
    throw new Error(
      `The model needs ${listOf(missing, 20)}, which "${table.name}" lacks. ${remedy}, or choose another table.`,
    );
  }
  return pipeline.encodings.map((encoding): Source => {
    const { name } = encoding;
    const column = findColumn(table, name)!;
    if (encoding.kind === 'number') return { column, plan: { kind: 'number', name } };
    if (encoding.kind === 'text') return { column, plan: { kind: 'text', name, pairs: encoding.pairs } };
    return {
      column,
      plan: { kind: 'category', name, levels: encoding.levels.filter((level) => level !== null) },
    };
  });
}

async function predictWith(
  lead: Remote<Lead>,
  work: Work,
  rows: Relation,
  sources: Source[],
): Promise<Scored> {
  await feed(work, lead, rows, sources);
  work.progress('Predicting');
  return lead.predict(RANKS);
}

/** A row's result depends on that row alone, so `rows` may be any part of a table, such as a range of row ids. */
export function scoreRows(
  work: Work,
  rows: Relation,
  sources: Source[],
  { pipeline }: Model,
): Promise<Scored> {
  requireRoom(rows.rowCount, sources.length);
  return withLead(work, { helped: rows.rowCount >= LEAST_HELPED_ROWS }, async (lead) => {
    await lead.startScoring(pipeline);
    return predictWith(lead, work, rows, sources);
  });
}

export type BatchScorer = (work: Work, rows: Relation, sources: Source[]) => Promise<Scored>;

/** As `scoreRows`, for one batch after another. Small ones share a worker that holds the model until `life` ends. */
export function batchScorer(pool: Work['pool'], model: Model, life: AbortSignal): BatchScorer {
  const withOwnLead = persistentLead({ pool, signal: life }, (lead) => lead.startScoring(model.pipeline));
  return (work, rows, sources) =>
    rows.rowCount < LEAST_HELPED_ROWS
      ? withOwnLead((lead) => predictWith(lead, work, rows, sources), work.signal)
      : scoreRows(work, rows, sources, model);
}
