import type { Queries } from '../../engine/queries';
import { literal } from '../../engine/sql';
import { ROW_ID, type Relation } from '../../engine/table';
import type { Model } from '../../ml/model';

/** Sums from which the scores follow, and to which more rows can be added. */
export interface Tally {
  rows: number;
  /** Those that count: their true value is there, and the model never saw them. */
  known: number;
  /** Those that it was trained on. */
  seen: number;
  /** Right answers, or squared errors. */
  ours: number;
  theirs: number;
}

export const NO_TALLY: Tally = { rows: 0, known: 0, seen: 0, ours: 0, theirs: 0 };

/** `seen` is the condition for a row that the model was trained on. */
function tallySql({ relation }: Relation, { target, record }: Model, seen: string): string {
  const isClass = target.classes.length > 0;
  const sum = (answer: string) =>
    `coalesce(sum(${isClass ? `(actual = ${answer})::integer` : `(actual - ${answer}) ^ 2`}) filter (not is_seen), 0)::double`;
  const usual = literal(isClass ? target.classes[record.usual]! : record.usual);
  return `select count(*) as rows, count(actual) filter (not is_seen) as known, count(actual) filter (is_seen) as seen,
      ${sum('prediction')} as ours, ${sum(usual)} as theirs
    from (select ${ROW_ID}, actual, prediction, ${seen} as is_seen from ${relation})`;
}

/** A tally for each stretch of `stretch` row ids, in their order. */
export async function talliesOf(
  db: Queries,
  rows: Relation,
  model: Model,
  seen: string,
  stretch: number,
): Promise<Tally[]> {
  const place = `${ROW_ID} // ${stretch}`;
  return db.rows<Tally>(`${tallySql(rows, model, seen)} group by ${place} order by ${place}`);
}

export const tallyOf = (db: Queries, rows: Relation, model: Model, seen: string): Promise<Tally> =>
  db.row<Tally>(tallySql(rows, model, seen));

/** For rows that have no column of true values. */
export const unchecked = ({ rowCount }: Relation): Tally => ({ ...NO_TALLY, rows: rowCount });

export const addTallies = (a: Tally, b: Tally): Tally => ({
  rows: a.rows + b.rows,
  known: a.known + b.known,
  seen: a.seen + b.seen,
  ours: a.ours + b.ours,
  theirs: a.theirs + b.theirs,
});

/** The model's and the baseline's accuracy or RMSE. NaN where no row counts. */
export function scoresOf(
  { known, ours, theirs }: Tally,
  { record }: Model,
): { score: number; baseline: number } {
  const finish = (sum: number) => (record.metric === 'rmse' ? Math.sqrt(sum / known) : sum / known);
  return { score: finish(ours), baseline: finish(theirs) };
}
