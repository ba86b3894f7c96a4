import { requireRows } from '../../analysis/columns';
import { requireMagnitudes } from '../../analysis/magnitude';
import type { Figure } from '../../charts/figure';
import { columnFacts, measuresOf } from '../../engine/column-facts';
import type { Queries } from '../../engine/queries';
import { isNumeric, ROW_ID, type Table } from '../../engine/table';
import { countOf, formatCount, formatPercent, listOf } from '../../lib/format';
import type { RunContext } from '../../runtime/context';
import type { Outcome } from '../../runtime/contract';
import { chiSquared } from '../../stats/distributions';
import type { ParetoSpec } from '.';
import { paretoFigure, VITAL_SHARE, type Cause } from './figure';
import { rankedSql, totalsOf, type Totals } from './totals';

const LOSS_NAME = /loss|waste|scrap|defect|reject|downtime/i;
const CAUSE_NAME = /cause|reason|defect|fault|type/i;
const AMOUNT_NAME = /^(n|count|frequency|quantity|amount|cost|minutes|hours)$/i;
/** The largest cause stands out when it has this many times an even share. */
const STANDS_OUT = 1.25;

export async function suggestCauses(db: Queries, input: Table): Promise<Partial<ParetoSpec>> {
  const facts = await columnFacts(db, input);
  const losses = measuresOf(facts).filter(({ name }) => LOSS_NAME.test(name));
  if (losses.length > 1) return { columns: losses.map(({ name }) => name) };
  const texts = facts.filter(({ kind, role }) => kind === 'text' && role !== 'text');
  const category =
    texts.find(({ name }) => CAUSE_NAME.test(name)) ??
    texts.find(({ role }) => role === 'category' || role === 'label') ??
    facts.find(({ role }) => role === 'category');
  const value = losses[0] ?? facts.find((column) => isNumeric(column) && AMOUNT_NAME.test(column.name));
  return { category: category?.name, value: value?.name };
}

interface Summary {
  total: number;
  categories: number;
  /** The fewest causes that make up 80 %, and their share. */
  vitalFew: number;
  vitalShare: number;
  squaredShares: number;
}

function standsOut(
  { total, categories, squaredShares }: Summary,
  top: Cause,
  { areCounts }: Totals,
): boolean {
  const unevenness = total * (categories * squaredShares - 1);
  const isBeyondChance = !areCounts || chiSquared(categories - 1).upperTail(unevenness) < 0.05;
  return top.share * categories >= STANDS_OUT && isBeyondChance;
}

function describe(summary: Summary, causes: Cause[], { measure }: Totals, isConcentrated: boolean): string {
  const { categories, vitalFew, vitalShare } = summary;
  const top = causes[0]!;
  if (categories === 1) return `There is only one cause, ${top.category}, so there is nothing to rank.`;
  const lead = `${top.category}, has ${formatPercent(top.share)} of ${measure}, where an even share would be ${formatPercent(1 / categories)}`;
  if (!isConcentrated) {
    const byChance = top.share * categories >= STANDS_OUT ? ' With so few rows, that could be chance.' : '';
    return `No cause stands out: the largest, ${lead}.${byChance}`;
  }
  const names =
    vitalFew <= Math.min(4, causes.length)
      ? ` (${listOf(causes.slice(0, vitalFew).map(({ category }) => category))})`
      : '';
  const few = ` ${formatCount(vitalFew)} of the ${formatCount(categories)} causes${names} make up ${formatPercent(vitalShare, 0)}.`;
  return `The largest cause, ${lead}.${vitalFew > 1 ? few : ''}`;
}

export async function runPareto(
  options: ParetoSpec,
  { db, table }: RunContext<Figure>,
): Promise<Outcome<Figure>> {
  const input = requireRows(table(options.input));
  const isOpen = (options.category ?? options.columns) === undefined;
  const spec = isOpen ? { ...(await suggestCauses(db, input)), ...options } : options;
  const totals = totalsOf(input, spec);
  await requireMagnitudes(db, input, totals.summed, 'sums');
  const { relation } = await db.table(totals.sql);
  const { total, gaps, negatives } = await db.row<{ total: number; gaps: number; negatives: number }>(
    `select sum(amount) as total, sum(gaps) as gaps, coalesce(sum(negatives), 0) as negatives from ${relation}`,
  );
  if (negatives > 0) {
    throw new Error(
      `${countOf(negatives, 'amount is', 'amounts are')} negative, so shares of the total would mislead. Correct them, or filter them out.`,
    );
  }
  if (total === 0) throw new Error('The amounts add up to zero, so there is nothing to rank.');

  const rows = await db.table(rankedSql(relation));
  const isVital = `cumulative_share - share < ${VITAL_SHARE} - 1e-12`;
  const summary = await db.row<Summary>(
    `select sum(amount) as total, count(*) as categories, count_if(${isVital}) as "vitalFew",
       sum(share) filter (${isVital}) as "vitalShare", sum(share * share) as "squaredShares" from ${rows.relation}`,
  );
  const causes = await db.rows<Cause>(
    `select category, amount, share, cumulative_share as cumulative from ${rows.relation} order by ${ROW_ID} limit ${spec.bars}`,
  );
  const top = causes[0]!;
  const isConcentrated = standsOut(summary, top, totals);
  const rest = summary.categories - causes.length;
  const types = {
    total: 'double',
    categories: 'bigint',
    vital_few: 'bigint',
    top_category: 'varchar',
    top_share: 'double',
    verdict: 'varchar',
  };
  const headline = {
    ...summary,
    vital_few: summary.vitalFew,
    top_category: top.category,
    top_share: top.share,
    verdict: isConcentrated ? 'concentrated' : 'even',
  };
  return {
    finding: describe(summary, causes, totals, isConcentrated),
    verdict: isConcentrated ? 'found' : 'nothing',
    warnings: gaps > 0 ? [`Left out: ${countOf(gaps, 'missing amount')}.`] : [],
    notes:
      rest > 0 ? [`The last bar adds up ${countOf(rest, 'smaller cause')}; the table lists them all.`] : [],
    rows,
    tables: { summary: await db.records(types, [headline]) },
    result: paretoFigure(spec, causes, { total, rest, vitalFew: isConcentrated ? summary.vitalFew : 0 }),
  };
}
