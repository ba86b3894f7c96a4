import type { Queries } from './queries';
import { ident } from './sql';
import { isNumeric, ROW_ID, type Column, type Table } from './table';

/** What a column is like, for choosing defaults. A large table's counts come from an even sample: never report them. */
export interface ColumnFacts extends Column {
  distinct: number;
  missingShare: number;
  /**
   * `measure`: numbers with many values. `category`: few values, numbers or not. `label`: text that repeats,
   * with many values. `text`: free text. `id`: names each row. `time`: a date. `constant`: one value or none.
   */
  role: 'measure' | 'category' | 'label' | 'text' | 'id' | 'time' | 'constant' | 'other';
}

const SAMPLE_ROWS = 20_000;
const MOST_NUMBERED_CATEGORIES = 12;
const MOST_NAMED_CATEGORIES = 50;
const FREE_TEXT_LENGTH = 60;
const ID_NAME = /(^|[\s_/.-])(id|ID|Id|uuid|key|index|no|number)$|[a-z]I[dD]$|^(column_?\d+|unnamed.*)$/;

const known = new WeakMap<Table, ColumnFacts[]>();

export async function columnFacts(db: Queries, table: Table): Promise<ColumnFacts[]> {
  const facts = known.get(table) ?? (await measure(db, table));
  known.set(table, facts);
  return facts;
}

/** The numeric columns that are worth analysing: no ids and no constants. */
export const measuresOf = (facts: ColumnFacts[]): ColumnFacts[] =>
  facts.filter((column) => isNumeric(column) && (column.role === 'measure' || column.role === 'category'));

type Counts = [present: number, distinct: number, meanLength: number | null, span: number | null];

async function measure(db: Queries, { relation, columns, rowCount }: Table): Promise<ColumnFacts[]> {
  const step = Math.ceil(rowCount / SAMPLE_ROWS);
  const aggregates = columns.map(({ name, kind }) => {
    const column = ident(name);
    const meanLength = kind === 'text' ? `avg(length(${column}::varchar))` : 'null';
    const span = kind === 'integer' ? `max(${column})::double - min(${column})::double + 1` : 'null';
    return `[count(${column}), count(distinct ${column}), ${meanLength}, ${span}]::double[]`;
  });
  const { rows, counts } = await db.row<{ rows: number; counts: Counts[] }>(
    `select count(*) as rows, [${aggregates.join(', ')}] as counts
     from ${relation} ${step > 1 ? `where hash(${ROW_ID}) % ${step} = 0` : ''}`,
  );
  return columns.map((column, index) => {
    const [present, distinct] = counts[index]!;
    const missingShare = rows === 0 ? 0 : 1 - present / rows;
    return { ...column, distinct, missingShare, role: roleOf(column, counts[index]!, rowCount) };
  });
}

function roleOf(
  column: Column,
  [present, distinct, meanLength, span]: Counts,
  rowCount: number,
): ColumnFacts['role'] {
  if (distinct < 2) return 'constant';
  const isUnique = distinct === present && present >= 20;
  const isNamedId = ID_NAME.test(column.name) && distinct > MOST_NUMBERED_CATEGORIES;
  switch (column.kind) {
    case 'date':
    case 'timestamp':
      return 'time';
    case 'boolean':
      return 'category';
    case 'integer':
      if (isNamedId || (isUnique && (span ?? 0) <= 1.2 * rowCount)) return 'id';
      return distinct <= MOST_NUMBERED_CATEGORIES && distinct < present / 2 ? 'category' : 'measure';
    case 'decimal':
      return 'measure';
    case 'text':
      if ((meanLength ?? 0) > FREE_TEXT_LENGTH && distinct > present / 2 && !/url|link/i.test(column.name))
        return 'text';
      if (isNamedId || (present >= 20 && distinct > 0.7 * present)) return 'id';
      return distinct <= MOST_NAMED_CATEGORIES ? 'category' : 'label';
    case 'other':
      return 'other';
  }
}
