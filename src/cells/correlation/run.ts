import { requireNumeric, requireRows } from '../../analysis/columns';
import { withReasons } from '../../analysis/left-out';
import { requireMagnitudes } from '../../analysis/magnitude';
import { columnFacts, measuresOf } from '../../engine/column-facts';
import type { Scope } from '../../engine/scope';
import { isNumeric, type Column, type Table } from '../../engine/table';
import { countOf, formatCount, listOf } from '../../lib/format';
import { uniqueName } from '../../lib/names';
import type { RunContext } from '../../runtime/context';
import type { Outcome } from '../../runtime/contract';
import { isRelated, type CorrelationMethod } from '../../stats/correlation';
import type { CorrelationSpec } from '.';
import { pearsonMatrix, spearmanMatrix, type Matrix } from './matrix';
import { describePairs, PAIR_TYPES, pairsOf, type Pair } from './pairs';

export interface CorrelationResult {
  method: CorrelationMethod;
  names: string[];
  r: number[][];
  pairs: Pair[];
}

const MOST_COLUMNS = 60;
const COSTLY_RANKS = 50_000_000;

export async function runCorrelation(
  spec: CorrelationSpec,
  context: RunContext<CorrelationResult>,
): Promise<Outcome<CorrelationResult>> {
  const { db } = context;
  const { method } = spec;
  const input = requireRows(context.table(spec.input));
  const { columns, leftOut } = await chooseColumns(db, input, spec.columns);
  if (method === 'pearson') await requireMagnitudes(db, input, columns, 'squares');
  const names = columns.map(({ name }) => name);
  const costly = method === 'spearman' && input.rowCount * names.length > COSTLY_RANKS;
  const matrix = await context.remember({ key: [method, names], costly }, () =>
    (method === 'pearson' ? pearsonMatrix : spearmanMatrix)(context, input, columns),
  );

  const measured = names.flatMap((b, j) =>
    names.slice(0, j).map((a, i) => ({ a, b, r: matrix.r[i]![j]!, count: matrix.counts[i]![j]! })),
  );
  const pairs = pairsOf(measured, method);
  const flat = names.filter((_, index) => Number.isNaN(matrix.r[index]![index]));
  const flatness = `${listOf(flat)} ${flat.length === 1 ? 'is' : 'are'} constant or empty`;
  if (pairs.length === 0) {
    const cause = flat.length > 0 ? flatness : 'No two of these columns vary in the same rows';
    throw new Error(`${cause}, so there is nothing to correlate. Choose other columns.`);
  }
  const related = pairs.filter(({ strength }) => isRelated(strength));
  const { column_a, column_b, r } = related[0] ?? pairs[0]!;
  const verdict = related.length > 0 ? 'correlated' : 'no_correlation';
  return {
    // "Nothing" is true only of the columns that were looked at.
    finding: [describePairs(pairs, method), ...(related.length > 0 ? [] : leftOut)].join(' '),
    verdict: related.length > 0 ? 'found' : 'nothing',
    warnings: flat.length > 0 ? [`${flatness}, and so cannot correlate with anything.`] : [],
    notes: [describeMethod(method, pairs, input.rowCount), ...(related.length > 0 ? leftOut : [])],
    rows: await matrixTable(db, names, matrix),
    tables: {
      pairs: await db.records(PAIR_TYPES, pairs),
      summary: await db.records(SUMMARY_TYPES, [
        { method, column_a, column_b, r, pairs: pairs.length, related_pairs: related.length, verdict },
      ]),
    },
    result: { method, names, r: matrix.r, pairs },
  };
}

const SUMMARY_TYPES = {
  method: 'varchar',
  column_a: 'varchar',
  column_b: 'varchar',
  r: 'double',
  pairs: 'integer',
  related_pairs: 'integer',
  verdict: 'varchar',
};

async function chooseColumns(
  db: Scope,
  input: Table,
  chosen: string[],
): Promise<{ columns: Column[]; leftOut: string[] }> {
  if (chosen.length > 0) {
    const columns = [...new Set(chosen.map((name) => requireNumeric(input, name)))];
    if (columns.length < 2) throw new Error('Choose at least two columns to correlate.');
    if (columns.length > MOST_COLUMNS) throw new Error(`Choose at most ${MOST_COLUMNS} columns.`);
    return { columns, leftOut: [] };
  }
  const facts = await columnFacts(db, input);
  const measures = measuresOf(facts);
  const measured = new Set(measures);
  const unfit = facts.filter((column) => isNumeric(column) && !measured.has(column));
  const leftOut = unfit.length > 0 ? [`Left out: ${withReasons(unfit)}.`] : [];
  if (measures.length < 2) {
    const need = `Correlation needs two columns of numbers that vary, and "${input.name}" has ${measures.length}.`;
    const remedy = unfit.some(({ role }) => role === 'id') ? ['To use an id, choose the columns.'] : [];
    throw new Error([need, ...leftOut, ...remedy].join(' '));
  }
  const columns = measures.slice(0, MOST_COLUMNS);
  if (measures.length > MOST_COLUMNS) {
    leftOut.push(
      `Only the first ${MOST_COLUMNS} of ${formatCount(measures.length)} columns are used, up to ${columns.at(-1)!.name}.`,
    );
  }
  return { columns, leftOut };
}

function describeMethod(method: CorrelationMethod, pairs: Pair[], rowCount: number): string {
  const name = method === 'pearson' ? "Pearson's correlation" : "Spearman's rank correlation";
  const fewest = Math.min(...pairs.map(({ row_count }) => row_count));
  return fewest === rowCount
    ? `${name} on all ${countOf(rowCount, 'row')}.`
    : `${name}. Each pair uses the rows that have both values: at least ${formatCount(fewest)} of ${formatCount(rowCount)}.`;
}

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
