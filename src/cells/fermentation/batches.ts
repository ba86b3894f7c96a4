import { requireColumn } from '../../analysis/columns';
import type { Queries } from '../../engine/queries';
import { ident } from '../../engine/sql';
import { type Column, type Table } from '../../engine/table';
import type { LogFormat } from './log-format';
import { readingsByRestarts, usableReadings } from './readings';
import type { FermentationSpec } from './spec';

/** How the rows fall into batches. */
export interface Batching {
  /** Unset for one batch, and for batches that are known by their times alone. */
  column?: string;
  /** A new batch begins wherever the time goes back. */
  byRestarts?: boolean;
  /** Readings of one time disagree, and are taken as one batch all the same. */
  isDoubtful?: boolean;
}

/** The likeliest first. A Tilt goes by its colour. */
const BATCH_NAMES = [
  /batch|^(sud|charge|lot|brew|run|trial)(?![a-z])/i,
  /^(beer|wine|recipe|tank|fv|fermenter|fermentor|vessel|barrel|carboy|device|sensor|tilt|colou?r|name|yeast|strain)(?![a-z])/i,
];
const MOST_CANDIDATES = 20;
/** Specific gravities further apart than this are not of one wort at one time. */
const APART = 0.003;

/** SQL for the usable readings, each with its `batch`. */
export function batchedReadings(table: Table, format: LogFormat, { column, byRestarts }: Batching): string {
  if (byRestarts) return readingsByRestarts(table, format);
  return usableReadings(table, format, column === undefined ? undefined : ident(column));
}

export async function findBatches(
  db: Queries,
  table: Table,
  format: LogFormat,
  spec: FermentationSpec,
): Promise<Batching> {
  const byColumn = ({ name }: Column): Batching => ({ column: name });
  const holds = (batching: Batching) => holdsBatches(db, batchedReadings(table, format, batching));
  const clashes = (batching: Batching) => timesClash(db, batchedReadings(table, format, batching));
  if (spec.batch != null) return byColumn(requireColumn(table, spec.batch));
  if (spec.batch === null) return { isDoubtful: await clashes({}) };

  const used = [format.time, format.gravity, format.temperature];
  const others = table.columns.filter(
    (column) => !used.includes(column) && ['text', 'integer'].includes(column.kind),
  );
  const named = BATCH_NAMES.flatMap((pattern) => others.filter(({ name }) => pattern.test(name)));
  for (const batching of named.slice(0, MOST_CANDIDATES).map(byColumn)) {
    if (await holds(batching)) return { ...batching, isDoubtful: await clashes(batching) };
  }
  if (!(await clashes({}))) return {};

  const unnamed = others.filter((column) => !named.includes(column)).slice(0, MOST_CANDIDATES);
  for (const batching of [...unnamed.map(byColumn), { byRestarts: true }]) {
    if ((await holds(batching)) && !(await clashes(batching))) return batching;
  }
  // Several readings of a day share its date.
  if (format.time.kind === 'date') return { isDoubtful: true };
  throw new Error(
    `Readings with the same "${format.time.name}" differ in gravity, so the log seems to hold several batches. Under Batch, choose the column that tells them apart, or "One batch".`,
  );
}

/** Whether the readings of one time and batch often disagree. */
async function timesClash(db: Queries, readings: string): Promise<boolean> {
  const { clashes, times } = await db.row<{ clashes: number; times: number }>(
    `select count(case when range > ${APART} then 1 end) as clashes, count(*) as times
     from (select max(gravity) - min(gravity) as range from (${readings}) group by batch, hours)`,
  );
  return clashes >= 2 && clashes > times / 10;
}

/** Groups of several readings are batches, unless each takes up where the last left off, as after racking to another tank. */
async function holdsBatches(db: Queries, readings: string): Promise<boolean> {
  const { holds } = await db.row<{ holds: boolean | null }>(
    `select count(batch) > 1 and avg(size) >= 2 and bool_or(isNew) as holds from (
       select batch, size, since < lag(until) over in_turn or opening > lag(closing) over in_turn + ${APART} as isNew
       from (
         select batch, count(*) as size, min(hours) as since, max(hours) as until,
           min_by(gravity, hours) as opening, max_by(gravity, hours) as closing
         from (${readings}) group by batch
       ) window in_turn as (order by since, until)
     )`,
  );
  return holds === true;
}
