import type { Queries } from './queries';
import { ident } from './sql';
import type { Column, Relation } from './table';

// A column with no value at all is stored as text. It must not turn the numbers that come later into text too.

/** The names of the text columns that hold nothing. */
export async function emptyColumns(
  db: Queries,
  { relation, columns }: Omit<Relation, 'rowCount'>,
): Promise<string[]> {
  const names = columns.flatMap(({ name, kind }) => (kind === 'text' ? name : []));
  if (names.length === 0) return [];
  const counts = names.map((name) => `count(${ident(name)}) = 0`);
  const { found } = await db.row<{ found: boolean[] }>(
    `select [${counts.join(', ')}] as found from ${relation}`,
  );
  return names.filter((_, at) => found[at]);
}

/** For each of the tables in a union, its empty text columns that another of them has in a better type. */
export async function emptyBeforeValues(
  db: Queries,
  tables: string[],
  united: Column[],
): Promise<string[][]> {
  const texts = united.filter(({ kind }) => kind === 'text');
  if (tables.length < 2 || texts.length === 0) return [];
  const tests = texts.map(({ name }) => `typeof(any_value(${ident(name)})) = 'VARCHAR'`).join(', ');
  const selects = tables.map(
    (table, at) => `select ${at} as place, [${tests}] as found from ${table} where false`,
  );
  const kinds = await db.rows<{ found: boolean[] }>(`${selects.join(' union all ')} order by place`);
  const isMixed = texts.map((_, column) => kinds.some(({ found }) => !found[column]));
  const empty = [];
  for (const [at, relation] of tables.entries()) {
    const columns = texts.filter((_, column) => isMixed[column] && kinds[at]!.found[column]);
    empty.push(await emptyColumns(db, { relation, columns }));
  }
  return empty;
}

/** A select list in which these empty columns take the type of whatever they are in a union with. */
export const withoutTypes = (empty: string[]): string =>
  empty.length === 0 ? '*' : `* replace (${empty.map((name) => `null as ${ident(name)}`).join(', ')})`;
