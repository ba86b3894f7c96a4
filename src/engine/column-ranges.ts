import type { Queries } from './queries';
import { ident } from './sql';
import type { Column } from './table';

/** Bounds on a column's values, as DuckDB writes them: `-1.5`, `inf`, `nan`, `2024-01-01`, or `NULL` if unknown. */
export interface ColumnRange {
  column: Column;
  min: string;
  max: string;
}

/** Reads DuckDB's statistics and no more than one row. A relation without rows has no ranges. */
export async function columnRanges(
  db: Pick<Queries, 'rows'>,
  relation: string,
  columns: Column[],
): Promise<ColumnRange[]> {
  if (columns.length === 0) return [];
  const [found] = await db.rows<{ ranges: string[] }>(
    `select [${columns.map(({ name }) => `stats(${ident(name)})`).join(', ')}] as ranges from ${relation} limit 1`,
  );
  return (found?.ranges ?? []).map((text, index) => {
    const [, min = 'NULL', max = 'NULL'] = /^\[Min: ([^,]*), Max: ([^\]]*)\]/.exec(text) ?? [];
    return { column: columns[index]!, min, max };
  });
}

/** DuckDB orders NaN above every number. */
export const mayHoldNaN = ({ max }: ColumnRange): boolean => /nan|NULL/.test(max);
