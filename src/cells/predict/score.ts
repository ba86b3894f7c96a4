import type { Remote } from 'comlink';
import { requireRoom } from '../../analysis/memory-limit';
import { feed, type Source, type Work } from '../../analysis/model/feed';
import type { Scored } from '../../analysis/model/predicted-rows';
import { persistentLead, withLead } from '../../compute/model/job';
import type { Lead } from '../../compute/model/lead';
import type { Relation } from '../../engine/table';
import type { Model } from '../../ml/model';

const RANKS = 3;
/** Fewer rows are scored before helpers would have started. */
const LEAST_HELPED_ROWS = 20_000;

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
