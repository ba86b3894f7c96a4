import { Table as ArrowTable, tableToIPC, type RecordBatch } from 'apache-arrow';
import type { Work } from '../../analysis/model/feed';
import { predictedRows } from '../../analysis/model/predicted-rows';
import { contentHash } from '../../engine/content-hash';
import type { Engine } from '../../engine/engine';
import { ident, identList } from '../../engine/sql';
import { ROW_ID, type Column, type Relation, type Table } from '../../engine/table';
import { inBackground } from '../../lib/abort';
import { SpillingTable } from '../../live/spilling-table';
import type { Model } from '../../ml/model';
import type { Parts } from '../../storage/parts';
import { checkColumns, type ColumnCheck } from './checks';
import { matchColumns } from './columns';
import { batchScorer, type BatchScorer } from './score';
import { seenRowsSql } from './seen';
import { addTallies, NO_TALLY, talliesOf, unchecked, type Tally } from './tally';

const MOST_STEPS = 200;
const LEAST_STEP_ROWS = 20;

/** The rows that are scored so far. */
export interface Scores {
  /** The columns that scoring adds. */
  added: Column[];
  /** What the input's columns are called beside them. */
  keptNames: string[];
  lastId: number;
  tally: Tally;
  /** The tally after earlier batches, thinned. */
  history: Tally[];
  checks: ColumnCheck[];
}

function addChecks(before: Scores | undefined, checks: ColumnCheck[], rows: number): ColumnCheck[] {
  return checks.map((check, at) => {
    const old = before?.checks[at];
    if (!old) return check;
    const [oldKnown, known] = [
      before.tally.rows - old.gaps - old.unreadable,
      rows - check.gaps - check.unreadable,
    ];
    const shift =
      old.shift === null || check.shift === null
        ? (old.shift ?? check.shift)
        : (old.shift * oldKnown + check.shift * known) / (oldKnown + known);
    const [gaps, unreadable, outside] = [
      old.gaps + check.gaps,
      old.unreadable + check.unreadable,
      old.outside + check.outside,
    ];
    return { ...check, gaps, unreadable, outside, shift };
  });
}

/** Keeps the steps evenly spread over the rows, however many batches there have been. */
function withStep(history: Tally[], tally: Tally): Tally[] {
  if (history.length < MOST_STEPS) return [...history, tally];
  const stretchOf = (step?: Tally) => step && Math.floor((step.rows / tally.rows) * (MOST_STEPS / 2));
  return [...history.filter((step, at) => stretchOf(step) !== stretchOf(history[at + 1])), tally];
}

/** A model's predictions for a live table. Each row is scored once. */
export class ScoreBook {
  private readonly life = new AbortController();
  private readonly scoreBatch: BatchScorer;
  private predictions?: SpillingTable;
  private scores?: Scores;
  /** Of the rows that were scored, where the table does not promise to leave them alone. */
  private digest?: string;

  constructor(
    private readonly engine: Engine,
    private readonly parts: Parts,
    pool: Work['pool'],
    private readonly model: Model,
  ) {
    this.scoreBatch = batchScorer(pool, model, this.life.signal);
  }

  /** Scores the rows that are new, and returns all rows with their predictions. */
  async update(work: Work, table: Table): Promise<{ rows: Relation; scores: Scores; newRows: number }> {
    const { db } = work;
    const digestUpTo = async (lastId: number) => {
      if (table.live?.onlyGrows) return undefined;
      const relation = `(from ${table.relation} where ${ROW_ID} <= ${lastId})`;
      return contentHash(
        db,
        { ...table, relation },
        table.columns.map(({ name }) => name),
      );
    };
    const before =
      this.scores && this.digest === (await digestUpTo(this.scores.lastId)) ? this.scores : undefined;
    const newRows = table.rowCount - (before?.tally.rows ?? 0);
    if (!before || newRows > 0) {
      const fresh = await db.view(
        `select * from ${table.relation} where ${ROW_ID} > ${before?.lastId ?? -1}`,
        newRows,
      );
      const { scores, arrow } = await this.score(work, { ...table, ...fresh }, before);
      const digest = await digestUpTo(scores.lastId);
      // From here on nothing can be cancelled, so the book and its table stay in step.
      work.signal.throwIfAborted();
      if (!before) this.clear();
      this.predictions ??= new SpillingTable(this.engine, this.parts, scores.added);
      [this.scores, this.digest] = [scores, digest];
      if (arrow) await this.predictions.append(arrow).catch((error: unknown) => this.fail(error));
    }
    return { rows: await db.view(this.joinedSql(table), table.rowCount), scores: this.scores!, newRows };
  }

  get writeProblem(): string | undefined {
    return this.predictions?.problem;
  }

  close(): void {
    this.life.abort();
    this.clear();
  }

  private clear(): void {
    inBackground(this.predictions?.release());
    this.predictions = this.scores = undefined;
  }

  private fail(error: unknown): never {
    this.clear();
    throw error;
  }

  private async score(work: Work, fresh: Table, before: Scores | undefined) {
    const { db } = work;
    const { model } = this;
    const columns = matchColumns(model, fresh);
    const { sources, target } = columns;
    const predicted = await predictedRows(db, fresh, target, await this.scoreBatch(work, fresh, sources));
    const added = predicted.columns.slice(fresh.columns.length);
    const batches: RecordBatch[] = [];
    await db.batches(
      `select ${ROW_ID}, ${identList(added.map(({ name }) => name))} from ${predicted.relation}`,
      (batch) => void batches.push(batch),
    );
    const { lastId } = await db.row<{ lastId: number }>(
      `select coalesce(max(${ROW_ID}), -1) as "lastId" from ${predicted.relation}`,
    );
    // Many rows at once, as after a reload, are still a line on the chart and not one point.
    const stretch = Math.max(LEAST_STEP_ROWS, Math.ceil(lastId / (MOST_STEPS / 2)));
    const seen = await seenRowsSql(db, fresh, columns, model);
    const steps = seen ? await talliesOf(db, predicted, model, seen, stretch) : [unchecked(fresh)];
    let { tally, history } = before ?? { tally: NO_TALLY, history: [] };
    for (const step of steps) history = withStep(history, (tally = addTallies(tally, step)));
    const scores: Scores = {
      added,
      keptNames: predicted.columns.slice(0, fresh.columns.length).map(({ name }) => name),
      lastId,
      tally,
      history,
      checks: addChecks(before, await checkColumns(db, fresh, sources, model), fresh.rowCount),
    };
    return { scores, arrow: batches.length > 0 ? tableToIPC(new ArrowTable(batches), 'stream') : undefined };
  }

  private joinedSql({ relation, columns }: Table): string {
    const { added, keptNames } = this.scores!;
    const selected = [
      ROW_ID,
      ...columns.map(({ name }, at) => `input.${ident(name)} as ${ident(keptNames[at]!)}`),
      ...added.map(({ name }) => `extra.${ident(name)}`),
    ];
    // A join over stored parts and newer rows gives them in any order, and readers expect that of arrival.
    return `select ${selected.join(', ')} from ${relation} as input
      join (${this.predictions!.sql}) as extra using (${ROW_ID}) order by ${ROW_ID}`;
  }
}
