import type { Queries } from '../../engine/queries';
import { literal } from '../../engine/sql';
import { ROW_ID, type Relation } from '../../engine/table';
import type { Model } from '../../ml/model';

/** Sums from which the scores follow, and to which more rows can be added. */
export interface Tally {
  rows: number;
  /** Those whose true value is there. */
  known: number;
  /** Right answers, or squared errors. */
  ours: number;
  theirs: number;
}

export const NO_TALLY: Tally = { rows: 0, known: 0, ours: 0, theirs: 0 };

function tallySql({ target, record }: Model): string {
  const isClass = target.classes.length > 0;
  const sum = (answer: string) =>
    `coalesce(sum(${isClass ? `(actual = ${answer})::integer` : `(actual - ${answer}) ^ 2`}), 0)::double`;
  const usual = literal(isClass ? target.classes[record.usual]! : record.usual);
  return `count(*) as rows, count(actual) as known, ${sum('prediction')} as ours, ${sum(usual)} as theirs`;
}

/** A tally for each stretch of `stretch` row ids, in their order. */
export async function talliesOf(
  db: Queries,
  rows: Relation,
  model: Model,
  stretch: number,
): Promise<Tally[]> {
  const place = `${ROW_ID} // ${stretch}`;
  return db.rows<Tally>(
    `select ${tallySql(model)} from ${rows.relation} group by ${place} order by ${place}`,
  );
}

export const tallyOf = (db: Queries, rows: Relation, model: Model): Promise<Tally> =>
  db.row<Tally>(`select ${tallySql(model)} from ${rows.relation}`);

/** For rows that have no column of true values. */
export const unchecked = ({ rowCount }: Relation): Tally => ({ ...NO_TALLY, rows: rowCount });

export const addTallies = (a: Tally, b: Tally): Tally => ({
  rows: a.rows + b.rows,
  known: a.known + b.known,
  ours: a.ours + b.ours,
  theirs: a.theirs + b.theirs,
});

/** The model's and the baseline's accuracy or RMSE. NaN where no true value is known. */
export function scoresOf(
  { known, ours, theirs }: Tally,
  { record }: Model,
): { score: number; baseline: number } {
  const finish = (sum: number) => (record.metric === 'rmse' ? Math.sqrt(sum / known) : sum / known);
  return { score: finish(ours), baseline: finish(theirs) };
}
