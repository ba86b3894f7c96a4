import type { Source } from '../../analysis/model/feed';
import { actualIn, type Scored } from '../../analysis/model/predicted-rows';
import { rowDigestSql, tableDigestSql } from '../../analysis/model/row-digest';
import { BATCH_ROWS } from '../../engine/numeric-batches';
import type { Scope } from '../../engine/scope';
import { streamNumbers } from '../../engine/stream-numbers';
import { ROW_ID } from '../../engine/table';
import type { SeenRows } from '../../ml/model';
import { TRAINED } from '../../ml/study/roles';
import type { ModelPlan } from './plan';

/**
 * The share of training rows that have an equal is also about the chance that a new row equals one of them
 * (Good and Turing). Above this, to leave out equal rows would be to score only the odd ones.
 */
const MOST_TWINNED = 0.5;

/** After cross-validation the model is fitted again on every row that took part, the tested ones too. */
export async function recordSeenRows(
  db: Scope,
  { input, target }: ModelPlan,
  sources: Source[],
  { rowIds, roles, isRefitted }: Required<Pick<Scored, 'rowIds' | 'roles'>> & { isRefitted: boolean },
): Promise<SeenRows> {
  const digest = rowDigestSql(sources, actualIn(input, target) ?? 'null');
  const ids = rowIds.filter((_, at) => (isRefitted ? roles[at]! >= TRAINED : roles[at] === TRAINED));
  const { relation } = await db.arrays(ids, {});
  const digests = new Float64Array(ids.length);
  await streamNumbers(
    db,
    {
      from: `(select ${ROW_ID}, ${digest} as digest from ${input.relation} semi join ${relation} as trained using (${ROW_ID}))`,
      values: ['digest'],
      clauses: 'order by digest',
    },
    (batch, { index }) => digests.set(batch.columns[0]!, index * BATCH_ROWS),
  );
  const twinned = digests.filter((one, at) => one === digests[at - 1] || one === digests[at + 1]).length;
  if (twinned <= MOST_TWINNED * digests.length) return { digests };
  return db.row<{ table: string }>(`select ${tableDigestSql(digest)} as "table" from ${input.relation}`);
}
