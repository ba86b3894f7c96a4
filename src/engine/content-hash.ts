import type { Queries } from './queries';
import { ident } from './sql';
import { ROW_ID, type Relation } from './table';

/**
 * A digest of the values in these columns, row by row. It is the same in every browser, whatever the
 * table and its columns are called and however it is split into parts. For telling contents apart, not for security.
 */
export async function contentHash(db: Queries, { relation }: Relation, columns: string[]): Promise<string> {
  // Hashed twice, since DuckDB combines several arguments too weakly for a sum.
  const row = `hash(hash(${[ROW_ID, ...columns.map(ident)].join(', ')}))`;
  const { digest } = await db.row<{ digest: string }>(
    `select printf('%016x', (coalesce(sum(${row}), 0) % 18446744073709551616)::ubigint) as digest from ${relation}`,
  );
  return digest;
}
