import { implausibleInBeerTable } from '../../brewing/plausible';
import type { ProfileWorker } from '../../compute/profile-worker';
import { columnFacts } from '../../engine/column-facts';
import { repeatedRowIds } from '../../engine/duplicates';
import type { Scope } from '../../engine/scope';
import { stacksOf } from '../../engine/stacked-columns';
import { isNumeric, type Table } from '../../engine/table';
import { countOf, formatPercent, listOf } from '../../lib/format';
import { shareOut } from '../../lib/share-out';
import type { RunContext } from '../../runtime/context';
import type { Outcome } from '../../runtime/contract';
import type { ProfileResult, ProfileSpec } from '.';
import { profileColumns, type ColumnProfile } from './column-profile';
import { nextSteps } from './next-steps';

export interface Profile extends ProfileResult {
  duplicates: number;
}

export async function runProfile(
  { input }: ProfileSpec,
  context: RunContext<ProfileResult>,
): Promise<Outcome<ProfileResult>> {
  const { db } = context;
  const table = context.table(input);
  const { profile, facts, implausible } = await context.remember({ key: 'profile' }, async () => ({
    profile: await measure(table, context),
    facts: await columnFacts(db, table),
    implausible: await implausibleInBeerTable(db, table),
  }));
  const { rowCount, columns, duplicates } = profile;
  const summary = {
    rows: rowCount,
    columns: columns.length,
    duplicate_rows: duplicates,
    missing_values: missingIn(columns),
  };
  return {
    finding: describe(profile),
    warnings: [...(rowCount > 1 ? warningsAbout(columns) : []), ...implausible],
    suggestions: nextSteps(table, facts, {
      hasDuplicates: duplicates > 0,
      hasImplausible: implausible.length > 0,
    }),
    rows: await columnsTable(db, columns),
    tables: {
      summary: await db.records(
        { rows: 'bigint', columns: 'integer', duplicate_rows: 'bigint', missing_values: 'bigint' },
        [summary],
      ),
    },
    result: profile,
  };
}

/** Each worker holds a whole column, twice. */
const MOST_WORKERS = 3;

async function measure(
  table: Table,
  { db, pool, signal, progress, preview }: RunContext<ProfileResult>,
): Promise<Profile> {
  const { rowCount } = table;
  const stacks = stacksOf(table.columns, rowCount);
  const finished: ColumnProfile[][] = [];
  await pool.run<ProfileWorker, unknown>(
    { worker: 'profile', count: Math.min(MOST_WORKERS, stacks.length), signal },
    (workers) =>
      shareOut(workers, stacks, async (worker, stack, index) => {
        progress(`Profiling ${stack[0]!.name}`, index / (stacks.length + 1));
        finished[index] = await profileColumns({ db, worker, signal }, table, stack);
        preview({ rowCount, columns: finished.flat() });
      }),
  );
  const columns = finished.flat();
  // A column without a repeated value settles it.
  if (columns.some(({ distinct }) => distinct === rowCount)) return { rowCount, columns, duplicates: 0 };
  progress('Looking for duplicate rows', stacks.length / (stacks.length + 1));
  const repeated = repeatedRowIds(
    table.relation,
    columns.map(({ name }) => name),
  );
  const { duplicates } = await db.row<{ duplicates: number }>(
    `select count(*) as duplicates from (${repeated})`,
  );
  return { rowCount, columns, duplicates };
}

const missingIn = (columns: ColumnProfile[]): number =>
  columns.reduce((sum, { missing }) => sum + missing, 0);

function describe({ rowCount, columns, duplicates }: Profile): string {
  const size = `${countOf(rowCount, 'row')} and ${countOf(columns.length, 'column')}`;
  if (rowCount === 0) return `${size}: the table is empty.`;
  const gappy = columns.filter(({ missing }) => missing > 0).sort((a, b) => b.missing - a.missing);
  const [worst] = gappy;
  const worstShare = worst && formatPercent(worst.missing / rowCount);
  const gaps = !worst
    ? 'with no missing values'
    : gappy.length === 1
      ? `with ${countOf(worst.missing, 'value')} of ${worst.name} missing (${worstShare})`
      : `with gaps in ${gappy.length} columns, most in ${worst.name} (${worstShare})`;
  const repeats = duplicates
    ? `${countOf(duplicates, 'row is a duplicate', 'rows are duplicates')} (${formatPercent(duplicates / rowCount)}).`
    : 'No row is a duplicate.';
  return `${size}, ${gaps}. ${repeats}`;
}

function warningsAbout(columns: ColumnProfile[]): string[] {
  const checks: [string, (column: ColumnProfile) => boolean][] = [
    ['No values at all in', ({ distinct }) => distinct === 0],
    ['The same value on every row in', ({ distinct, missing }) => distinct === 1 && missing === 0],
    ['Infinities are left out of the figures for', ({ notFinite }) => Boolean(notFinite)],
  ];
  return checks.flatMap(([wording, applies]) => {
    const names = columns.filter(applies).map(({ name }) => name);
    return names.length ? [`${wording} ${listOf(names)}.`] : [];
  });
}

function columnsTable(db: Scope, columns: ColumnProfile[]) {
  const figures = {
    mean: 'double',
    sd: 'double',
    min: 'double',
    q1: 'double',
    median: 'double',
    q3: 'double',
    max: 'double',
  };
  return db.records(
    {
      column_name: 'varchar',
      type: 'varchar',
      missing: 'bigint',
      distinct_values: 'bigint',
      ...figures,
      least: 'varchar',
      greatest: 'varchar',
      top_value: 'varchar',
      top_count: 'bigint',
    },
    columns.map((column) => ({
      ...column,
      ...(isNumeric(column) && column.spread),
      column_name: column.name,
      distinct_values: column.distinct,
      top_value: column.top?.[0]?.value,
      top_count: column.top?.[0]?.count,
    })),
  );
}
