import { requireRows } from '../../analysis/columns';
import { requireMagnitudeFor } from '../../analysis/magnitude';
import { runShown } from '../../analysis/measure';
import { LARGEST_ON_AXIS, type Figure } from '../../charts/figure';
import { barFigure } from '../../charts/marks/bar';
import { groupName } from '../../charts/marks/groups';
import { NO_SPLIT } from '../../charts/marks/split';
import { finite } from '../../engine/finite-columns';
import type { Scope } from '../../engine/scope';
import { ident } from '../../engine/sql';
import { findColumn, isNumeric, ROW_ID, type Relation, type Table } from '../../engine/table';
import type { Row, Value } from '../../engine/values';
import { countOf, formatCount, formatNumber, listOf } from '../../lib/format';
import type { RunContext } from '../../runtime/context';
import type { Outcome } from '../../runtime/contract';
import { closestPairs, rankedSql, type ClosePair, type Ranked } from './ranking';
import type { SummariseSpec } from './spec';
import { summariseQuery, type SummaryQuery } from './sql';

export interface SummariseResult {
  sql: string;
  figure?: Figure;
  pairs?: ClosePair[];
}

const MOST_BARS = 15;

export async function runSummarise(
  spec: SummariseSpec,
  { db, table }: RunContext<SummariseResult>,
): Promise<Outcome<SummariseResult>> {
  const input = requireRows(table(spec.input));
  const query = await summariseQuery(db, spec, input);
  const { sql, groups, measures } = query;
  for (const { column, aggregate } of measures) await requireMagnitudeFor(db, input, column, aggregate);
  const rows = await runShown(db, input, sql);
  if (rows.rowCount === 0)
    throw new Error(`No group has ${spec.minRows} rows or more. Ask for fewer under More.`);
  const isWhole = groups.length === 0 && spec.across === undefined;
  const summary = isWhole
    ? rows
    : await runShown(
        db,
        input,
        (await summariseQuery(db, { ...spec, groups: [], across: undefined }, input)).sql,
      );
  const totals = await db.row<Row>(`from ${summary.relation}`);
  const overall = summary.columns.map(({ name }) => totals[name]!);
  const notes = [...(await noteGaps(db, input, query)), ...query.notes];
  const outcome = { notes, rows, tables: { summary }, showRows: true, result: { sql } };

  if (groups.length === 0) {
    const figures = measures.map(({ phrase }, index) => `the ${phrase} is ${formatValue(overall[index]!)}`);
    return { ...outcome, finding: `Over all rows, ${listOf(figures, 8)}.` };
  }
  if (spec.minRows > 1) notes.push(`Groups of fewer than ${formatCount(spec.minRows)} rows are left out.`);
  if (!isNumeric(findColumn(rows, measures[0].name)!)) {
    if (spec.closest > 0) throw new Error('The closest pairs need a first measure that is a number.');
    return {
      ...outcome,
      finding: `The table gives the ${measures[0].phrase} for ${countOf(rows.rowCount, 'group')}. Over all rows it is ${formatValue(overall[0]!)}.`,
    };
  }

  const ranked = rankedSql(rows, query);
  const finding = await describeRanking(db, ranked, query, spec.top === rows.rowCount, overall[0]!);
  const figure = query.across.length > 0 ? undefined : await figureOf(db, ranked, rows, query);
  const suggestions = suggestionsFor(spec, input);
  if (spec.closest === 0) return { ...outcome, finding, suggestions, result: { sql, figure } };
  const closest = await closestPairs(db, ranked, spec.closest);
  const pairs = await db.rows<ClosePair>(`select * exclude (${ROW_ID}) from ${closest.relation}`);
  return {
    ...outcome,
    finding: `${describeClosest(pairs[0], measures[0].phrase)} ${finding}`,
    suggestions,
    tables: { summary, pairs: closest },
    result: { sql, figure, pairs },
  };
}

function formatValue(value: Value): string {
  if (value === null) return 'missing';
  return typeof value === 'object'
    ? JSON.stringify(value)
    : typeof value === 'number'
      ? formatNumber(value)
      : String(value);
}

async function noteGaps(db: Scope, input: Table, { groups, measures }: SummaryQuery): Promise<string[]> {
  const measured = [...new Set(measures.flatMap(({ column }) => column ?? []))];
  const present = [...groups.map(({ name }) => ident(name)), ...measured.map((column) => finite(column))];
  const { counts } = await db.row<{ counts: number[] }>(
    `select [${present.map((value) => `count(${value})`).join(', ')}]::bigint[] as counts from ${input.relation} limit 1`,
  );
  return [...groups, ...measured].flatMap(({ name }, index) => {
    const gaps = input.rowCount - counts[index]!;
    const fate = index < groups.length ? 'grouped on their own' : 'left out of its figures';
    return gaps > 0 ? `${name} is missing in ${countOf(gaps, 'row')}, ${fate}.` : [];
  });
}

async function describeRanking(
  db: Scope,
  ranked: string,
  { groups, measures: [{ phrase, column }] }: SummaryQuery,
  isCut: boolean,
  overall: Value,
): Promise<string> {
  const { count, high, low } = await db.row<{ count: number; high: Ranked | null; low: Ranked | null }>(
    `select count(*) as count, arg_max({label: label, value: value}, value) as high, arg_min({label: label, value: value}, value) as low
     from ${ranked} where is_named`,
  );
  const by = listOf(groups.map(({ name }) => name));
  const among = `${isCut ? 'these ' : ''}${countOf(count, 'group')} by ${by}`;
  if (!high || !low) return `No group by ${by} has a ${phrase}.`;
  const whole = column
    ? `Over all rows it is ${formatValue(overall)}.`
    : `There are ${formatValue(overall)} in all.`;
  if (high.value === low.value) return `In ${among}, the ${phrase} is ${formatNumber(high.value)}. ${whole}`;
  const [from, to] = [high, low].map(
    ({ label, value }) =>
      `${formatNumber(value)} (${groupName(groups.length === 1 ? by : undefined, label)})`,
  );
  return `Across ${among}, the ${phrase} runs from ${from} down to ${to}. ${whole}`;
}

function describeClosest(pair: ClosePair | undefined, phrase: string): string {
  if (!pair) return 'There are no two groups to pair.';
  const distance = pair.gap === 0 ? 'equal' : `${formatNumber(pair.gap, 2)} apart`;
  return `The closest in ${phrase} are ${pair.group_a} and ${pair.group_b}: ${distance}, at ${formatNumber(pair.value_a)}.`;
}

async function figureOf(
  db: Scope,
  ranked: string,
  rows: Relation,
  { groups, measures: [{ label }] }: SummaryQuery,
): Promise<Figure | undefined> {
  const first = await db.rows<Ranked>(`select label, value from ${ranked} order by place limit ${MOST_BARS}`);
  if (first.length < 2 || first.every(({ value }) => value === null)) return undefined;
  if (first.some(({ value }) => Math.abs(value ?? 0) > LARGEST_ON_AXIS)) return undefined;
  const figure = barFigure(
    first.map((bar, slot) => ({ ...bar, slot, group: 0, panel: 0 })),
    NO_SPLIT,
    {
      labels: first.map((bar) => bar.label),
      groupTitle: listOf(groups.map(({ name }) => name)),
      measureTitle: label,
      lieDown: true,
    },
  );
  return rows.rowCount > MOST_BARS
    ? { ...figure, title: `${figure.title}: the first ${MOST_BARS} of ${formatCount(rows.rowCount)}` }
    : figure;
}

function suggestionsFor({ groups, measures }: SummariseSpec, input: Table): Outcome['suggestions'] {
  const mean = measures.find(({ aggregate }) => aggregate === 'mean');
  if (!mean || groups.length !== 1) return [];
  return [
    {
      label: 'Test whether the groups differ',
      cell: { kind: 'compare', input: input.name, value: mean.column, group: groups[0] },
    },
  ];
}
