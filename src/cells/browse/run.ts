import { requireColumn } from '../../analysis/columns';
import { conditionsSql, describeCondition, type Condition } from '../../analysis/condition';
import { implausibleInBeerTable } from '../../brewing/plausible';
import { columnFacts } from '../../engine/column-facts';
import type { Scope } from '../../engine/scope';
import { ident, readableIdent } from '../../engine/sql';
import { isNumeric, type Column, type Relation, type Table } from '../../engine/table';
import { countOf, formatCount, formatPercent, listOf } from '../../lib/format';
import type { RunContext } from '../../runtime/context';
import type { Outcome } from '../../runtime/contract';
import type { BrowseResult, BrowseSpec, Spread } from '.';
import { pickFacets, pickLabel } from './facets';
import { nearestRows } from './neighbours';

export async function runBrowse(
  spec: BrowseSpec,
  { db, table }: RunContext<BrowseResult>,
): Promise<Outcome<BrowseResult>> {
  const input = table(spec.input);
  const label = spec.label ? requireColumn(input, spec.label).name : pickLabel(await columnFacts(db, input));
  const facets = spec.facets ?? pickFacets(await columnFacts(db, input), label);
  const faceted = facets.map(({ column }) => requireColumn(input, column));
  const shown = [...new Set([...(label ? [requireColumn(input, label)] : []), ...faceted])];
  const rows = await db.derive(selectionSql(input.relation, input, facets));
  const spreads = await spreadsOf(db, rows, shown.filter(isNumeric));
  const { like } = spec;
  const similar = like && (await nearestRows(db, input, { like, label, count: spec.neighbours }));
  return {
    finding: describe(input, rows, facets),
    warnings: await implausibleInBeerTable(db, rows, shown),
    notes: similar && [likenessNote(similar.by)],
    rows,
    tables: {
      summary: await db.records({ rows_in: 'bigint', rows_out: 'bigint' }, [
        { rows_in: input.rowCount, rows_out: rows.rowCount },
      ]),
      ranges: await db.records(
        { column_name: 'varchar', min: 'double', mean: 'double', max: 'double' },
        spreads.map((spread) => ({ ...spread, column_name: spread.column })),
      ),
      ...(similar && { similar: similar.rows }),
    },
    result: {
      ...{ facets, label, spreads, like },
      shown: shown.length > 0 ? shown : input.columns.slice(0, 5),
      sql: selectionSql(readableIdent(input.name), input, facets),
    },
  };
}

function selectionSql(from: string, input: Table, facets: Condition[]): string {
  const tests = conditionsSql(input, facets);
  return `select *\nfrom ${from}${tests.length > 0 ? `\nwhere ${tests.join('\n  and ')}` : ''}`;
}

async function spreadsOf(db: Scope, { relation }: Relation, columns: Column[]): Promise<Spread[]> {
  if (columns.length === 0) return [];
  const figures = columns.map(({ name }) => {
    const x = `finite(${ident(name)}::double)`;
    // The sum of values near 1e308 overflows.
    const mean = `coalesce(finite(avg(${x})), avg(${x} / 1e20) * 1e20)`;
    return `{'min': min(${x}), 'mean': ${mean}, 'max': max(${x})}`;
  });
  const { found } = await db.row<{ found: Omit<Spread, 'column'>[] }>(
    `select [${figures.join(', ')}] as found from ${relation}`,
  );
  return columns.map(({ name }, index) => ({ column: name, ...found[index]! }));
}

function describe(input: Table, { rowCount }: Relation, facets: Condition[]): string {
  const chosen = facets.map(describeCondition).filter(Boolean).join('; ');
  if (input.rowCount === 0) return `"${input.name}" has no rows.`;
  if (!chosen) return `${countOf(rowCount, 'row')} to choose from.`;
  if (rowCount === 0) return `No row matches: ${chosen}. Widen a facet, or clear it.`;
  const share = formatPercent(rowCount / input.rowCount);
  return `${formatCount(rowCount)} of ${countOf(input.rowCount, 'row')} (${share}) ${rowCount === 1 ? 'matches' : 'match'}: ${chosen}.`;
}

const likenessNote = (by: string[]): string =>
  by.length === 0
    ? 'Likeness needs a numeric facet whose values vary.'
    : `Likeness is the distance in ${listOf(by, 12)}, each in standard deviations, among all rows that have these values.`;
