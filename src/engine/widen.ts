import { readableIdent } from './sql';
import { isNarrowInteger, type Column } from './table';

/** A column of narrow whole numbers in a signed type that has room for arithmetic. */
export const widened = ({ name, type }: Column): string =>
  `${readableIdent(name)}::${type === 'UBIGINT' ? 'hugeint' : 'bigint'}`;

/** A query for all of `from`, with its narrow whole numbers widened. Unset if it has none. */
export function widenedSql(from: string, columns: Column[]): string | undefined {
  const casts = columns
    .filter(isNarrowInteger)
    .map((column) => `${widened(column)} as ${readableIdent(column.name)}`);
  return casts.length > 0 ? `select * replace (${casts.join(', ')}) from ${from}` : undefined;
}
