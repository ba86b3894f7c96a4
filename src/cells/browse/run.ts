import { implausibleInBeerTable } from '../../brewing/plausible';
import { finite } from '../../engine/finite-columns';
import type { Scope } from '../../engine/scope';
import { readableIdent } from '../../engine/sql';
import { isNumeric, type Column, type Relation } from '../../engine/table';
import type { RunContext } from '../../runtime/context';
import type { Output } from '../../runtime/contract';
import { nearestRows } from './neighbours';
import type { BrowsePlan } from './plan';
import type { BrowseResult, Spread } from './result';

export async function run(
  { input, label, facets, tests, columns, search }: BrowsePlan,
  { db }: RunContext<BrowseResult>,
): Promise<Output<BrowseResult>> {
  const rows = await db.derive(selectionSql(input.relation, tests));
  const spreads = await spreadsOf(db, rows, columns.filter(isNumeric));
  const similar = search && (await nearestRows(db, input, label, search));
  return {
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
      facets,
      label,
      spreads,
      shown: columns.length > 0 ? columns : input.columns.slice(0, 5),
      like: search?.like,
      likenessBy: similar?.by,
      input: input.name,
      rowsIn: input.rowCount,
      rowsOut: rows.rowCount,
      implausible: await implausibleInBeerTable(db, rows, columns),
      sql: selectionSql(readableIdent(input.name), tests),
    },
  };
}

function selectionSql(from: string, tests: string[]): string {
  return `select *\nfrom ${from}${tests.length > 0 ? `\nwhere ${tests.join('\n  and ')}` : ''}`;
}

async function spreadsOf(db: Scope, { relation }: Relation, columns: Column[]): Promise<Spread[]> {
  if (columns.length === 0) return [];
  const figures = columns.map((column) => {
    const x = finite(column, 'double');
    // The sum of values near 1e308 overflows.
    const mean = `coalesce(finite(avg(${x})), avg(${x} / 1e20) * 1e20)`;
    return `{'min': min(${x}), 'mean': ${mean}, 'max': max(${x})}`;
  });
  const { found } = await db.row<{ found: Omit<Spread, 'column'>[] }>(
    `select [${figures.join(', ')}] as found from ${relation}`,
  );
  return columns.map(({ name }, index) => ({ column: name, ...found[index]! }));
}
