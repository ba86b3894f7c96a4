import { LATEST_ROWS, readLatest, type Latest } from '../../analysis/latest-rows';
import type { Work } from '../../analysis/model/feed';
import { ROW_ID, type Table } from '../../engine/table';
import type { Model } from '../../ml/model';
import type { RunContext } from '../../runtime/context';
import { checkColumns } from './checks';
import { matchColumns } from './columns';
import { DRIFT_ROWS, judgeDrift } from './drift';
import { ScoreBook } from './score-book';
import type { Tally } from './tally';

/** What a predict cell shows of a live table. */
export interface Arrivals {
  latest: Latest;
  history: Tally[];
  drift: ReturnType<typeof judgeDrift>;
  /** How many rows this run had to score. */
  newRows: number;
  /** Why the predictions could not be moved out of memory. It loses nothing. */
  writeProblem?: string;
}

const RUNNER_UP = /_\d$/;

export async function scoreArrivals(
  table: Table,
  model: Model,
  context: Work & Pick<RunContext, 'keep' | 'storage'>,
) {
  const { db, pool, storage } = context;
  const key = [model.id, table.live?.series, table.columns];
  const book = context.keep(key, (engine) => new ScoreBook(engine, storage.parts, pool, model));
  const { rows, scores, newRows } = await book.update(context, table);
  const { lastId, added, tally, history, checks } = scores;

  // Where row ids have no gaps, a range of them spares a pass over the whole table.
  const lastOf = (relation: string, count: number) =>
    lastId === table.rowCount - 1
      ? `(from ${relation} where ${ROW_ID} > ${lastId - count})`
      : `(from ${relation} order by ${ROW_ID} desc limit ${count})`;
  const recent = { ...table, relation: lastOf(table.relation, DRIFT_ROWS) };
  const recentChecks = await checkColumns(db, recent, matchColumns(model, table).sources, model);
  const shown = [
    ...added.filter(({ name }) => !RUNNER_UP.test(name)),
    ...rows.columns.slice(0, table.columns.length),
  ];
  const arrivals: Arrivals = {
    latest: await readLatest(db, lastOf(rows.relation, LATEST_ROWS), shown, table.rowCount),
    history,
    drift: judgeDrift(recentChecks, Math.min(DRIFT_ROWS, table.rowCount)),
    newRows,
    writeProblem: book.writeProblem,
  };
  return { rows, tally, checks, arrivals };
}
