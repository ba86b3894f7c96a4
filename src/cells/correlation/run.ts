import { PAIR_TYPES, pairsOf } from '../../analysis/correlated-pairs';
import { readRows } from '../../analysis/structure/read-rows';
import { finite } from '../../engine/finite-columns';
import type { Scope } from '../../engine/scope';
import { uniqueName } from '../../lib/names';
import { nextTask } from '../../lib/next-task';
import type { RunContext } from '../../runtime/context';
import type { Output } from '../../runtime/contract';
import { isRelated } from '../../stats/correlation';
import { describeFlat } from './finding';
import { judgeIn, leadingPair, type JudgedPair } from './judge';
import { pearsonMatrix, spearmanMatrix, type Matrix } from './matrix';
import type { CorrelationPlan } from './plan';
import type { CorrelationResult } from './result';

/** The page gets a turn after so many. */
const PAIRS_AT_ONCE = 10;
const COSTLY_RANKS = 50_000_000;

export async function run(
  { input, method, columns, leftOut, candidates }: CorrelationPlan,
  context: RunContext<CorrelationResult>,
): Promise<Output<CorrelationResult>> {
  const { db } = context;
  const names = columns.map(({ name }) => name);
  const costly = method === 'spearman' && input.rowCount * names.length > COSTLY_RANKS;
  const matrix = await context.remember({ key: [method, names], costly }, () =>
    (method === 'pearson' ? pearsonMatrix : spearmanMatrix)(context, input, columns),
  );

  const measured = names.flatMap((b, j) =>
    names.slice(0, j).map((a, i) => ({ a, b, r: matrix.r[i]![j]!, count: matrix.counts[i]![j]! })),
  );
  const plainPairs = pairsOf(measured, method);
  const flat = names.filter((_, index) => Number.isNaN(matrix.r[index]![index]));
  if (plainPairs.length === 0) {
    const cause = flat.length > 0 ? describeFlat(flat) : 'No two of these columns vary in the same rows';
    throw new Error(`${cause}, so there is nothing to correlate. Choose other columns.`);
  }
  const rows = await readRows(
    db,
    input,
    candidates,
    columns.map((column) => finite(column, 'double')),
  );
  const judge = judgeIn(rows, { names, method, tried: plainPairs.length });
  const pairs: JudgedPair[] = [];
  for (const pair of plainPairs) {
    pairs.push(judge(pair));
    if (pairs.length % PAIRS_AT_ONCE > 0) continue;
    await nextTask();
    context.signal.throwIfAborted();
  }
  const related = pairs.filter(({ strength }) => isRelated(strength));
  const { column_a, column_b, r, r_net, allowed_for, rests_on_rows, allowance } = leadingPair(pairs);
  const verdict = related.length > 0 ? 'correlated' : 'no_correlation';
  return {
    rows: await matrixTable(db, names, matrix),
    tables: {
      pairs: await db.records({ ...PAIR_TYPES, ...ALLOWANCE_TYPES }, pairs),
      summary: await db.records(SUMMARY_TYPES, [
        {
          method,
          column_a,
          column_b,
          r,
          pairs: pairs.length,
          related_pairs: related.length,
          verdict,
          r_net,
          allowed_for,
          rests_on_rows,
        },
      ]),
    },
    result: {
      method,
      names,
      r: matrix.r,
      pairs,
      allowance,
      isSample: rows.isSample,
      rowCount: input.rowCount,
      flat,
      leftOut,
    },
  };
}

const ALLOWANCE_TYPES = { r_net: 'double', allowed_for: 'varchar', rests_on_rows: 'integer' };

const SUMMARY_TYPES = {
  method: 'varchar',
  column_a: 'varchar',
  column_b: 'varchar',
  r: 'double',
  pairs: 'integer',
  related_pairs: 'integer',
  verdict: 'varchar',
  ...ALLOWANCE_TYPES,
};

function matrixTable(db: Scope, names: string[], { r }: Matrix) {
  const label = uniqueName('column_name', names);
  return db.records(
    { [label]: 'varchar', ...Object.fromEntries(names.map((name) => [name, 'double'])) },
    names.map((name, i) => ({
      [label]: name,
      ...Object.fromEntries(names.map((other, j) => [other, r[i]![j]])),
    })),
  );
}
