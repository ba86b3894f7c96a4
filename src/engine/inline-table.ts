import type { Queries } from './queries';
import { ident, literal } from './sql';
import { ROW_ID, type Column, type Relation } from './table';

/** A small table as plain data, for a link or a built-in sample. */
export interface InlineTable {
  columns: Pick<Column, 'name' | 'type'>[];
  /** One list for each column. Each value is cast from its text to the column's type. */
  values: (string | number | boolean | null)[][];
}

/** A type is written into SQL as it stands, so only these are taken. */
const PLAIN_TYPE =
  /^(U?(TINYINT|SMALLINT|INTEGER|BIGINT|HUGEINT)|FLOAT|DOUBLE|DECIMAL\(\d\d?,\d\d?\)|VARCHAR|UUID|BOOLEAN|DATE|TIME|INTERVAL|TIMESTAMP(_S|_MS|_NS| WITH TIME ZONE)?)$/;

export const isPlainType = (type: string): boolean => PLAIN_TYPE.test(type);

/** DuckDB's own text for each value, which casts back to the same value. */
export async function readTexts(db: Queries, { relation, columns }: Relation): Promise<(string | null)[][]> {
  const lists = columns.map(
    ({ name }) => `coalesce(list(source.${ident(name)}::varchar order by source.${ROW_ID}), [])`,
  );
  const { texts } = await db.row<{ texts: (string | null)[][] }>(
    `select [${lists.join(', ')}] as texts from ${relation} as source`,
  );
  return texts;
}

/** A query that gives the table's rows, with `ROW_ID` first. */
export function inlineSql({ columns, values }: InlineTable): string {
  const selected = columns.map(({ name, type }, index) => {
    if (!isPlainType(type))
      throw new Error(`The column "${name}" has a type that cannot be carried: ${type}.`);
    const texts = values[index]!.map((value) => literal(value === null ? null : String(value)));
    return `unnest([${texts.join(',')}]::varchar[])::${type} as ${ident(name)}`;
  });
  return `select unnest(range(${values[0]?.length ?? 0})) as ${ROW_ID}, ${selected.join(',\n')}`;
}
