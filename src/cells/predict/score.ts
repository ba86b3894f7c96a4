import { withLead } from '../../../workers/model-team';
import { findColumn, type Relation, type Table } from '../../engine/table';
import { listOf } from '../../lib/format';
import type { Model } from '../../ml/model';
import type { Source } from '../model/features';
import { feed, type Work } from '../model/feed';
import type { Scored } from '../model/rows';
import { requireRoom } from '../shared/room';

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

/** A row's result depends on that row alone, so `rows` may be any part of a table, such as a range of row ids. */
export function scoreRows(
  work: Work,
  rows: Relation,
  sources: Source[],
  { pipeline }: Model,
): Promise<Scored> {
  requireRoom(rows.rowCount, sources.length);
  return withLead({ signal: work.signal, helped: rows.rowCount >= LEAST_HELPED_ROWS }, async (lead) => {
    await feed(work, lead, rows, sources);
    work.progress('Predicting');
    return lead.predict(pipeline, RANKS);
  });
}
