import { isNamedAsId, numbersRows } from './id-columns';
import type { Queries } from './queries';
import { sampledRows, sampleStep } from './sample';
import { ident } from './sql';
import { stacked, stacksOf } from './stacked-columns';
import { isNumeric, type Column, type Table } from './table';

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
/** Fewer different values than this can be so by chance. */
const FEWEST_UNIQUE = 20;

const known = new WeakMap<Table, Map<string, ColumnFacts>>();

/** Of all columns, or only of those given. Each is measured once. */
export async function columnFacts(
  db: Queries,
  table: Table,
  columns: readonly Column[] = table.columns,
): Promise<ColumnFacts[]> {
  const facts = known.get(table) ?? new Map<string, ColumnFacts>();
  known.set(table, facts);
  const unknown = columns.filter(({ name }) => !facts.has(name));
  for (const stack of stacksOf(unknown, Math.min(table.rowCount, SAMPLE_ROWS))) {
    for (const column of await measure(db, table, stack)) facts.set(column.name, column);
  }
  return columns.map(({ name }) => facts.get(name)!);
}

/** The numeric columns that are worth analysing: no ids and no constants. */
export const measuresOf = (facts: ColumnFacts[]): ColumnFacts[] =>
  facts.filter((column) => isNumeric(column) && (column.role === 'measure' || column.role === 'category'));

type Counts = Record<'rows' | 'present' | 'distinct' | 'meanLength' | 'least' | 'greatest', number>;

const NO_ROWS: Counts = { rows: 0, present: 0, distinct: 0, meanLength: 0, least: 0, greatest: 0 };

async function measure(db: Queries, table: Table, columns: Column[]): Promise<ColumnFacts[]> {
  const { from, place } = stacked(
    sampledRows(table, SAMPLE_ROWS),
    columns.map(({ name }) => `${ident(name)}::varchar`),
  );
  const found = await db.rows<Counts & { place: number }>(
    `select ${place} as place, count(*) as rows, count(value) as present, count(distinct value) as distinct,
       avg(length(value)) as meanLength, min(try_cast(value as double)) as least, max(try_cast(value as double)) as greatest
     from ${from} group by all`,
  );
  const byPlace = new Map(found.map((counts) => [counts.place, counts]));
  return columns.map((column, index) => {
    const counts = byPlace.get(index) ?? NO_ROWS;
    const missingShare = counts.rows === 0 ? 0 : 1 - counts.present / counts.rows;
    return {
      ...column,
      distinct: counts.distinct,
      missingShare,
      role: roleOf(column, counts, table.rowCount),
    };
  });
}

function roleOf(
  column: Column,
  { present, distinct, meanLength, least, greatest }: Counts,
  rowCount: number,
): ColumnFacts['role'] {
  if (distinct < 2) return 'constant';
  const isUnique = distinct === present && present >= FEWEST_UNIQUE;
  const isNamedId = isNamedAsId(column.name) && distinct > MOST_NUMBERED_CATEGORIES;
  const slack = 20 * (sampleStep(rowCount, SAMPLE_ROWS) - 1);
  switch (column.kind) {
    case 'date':
    case 'timestamp':
      return 'time';
    case 'boolean':
      return 'category';
    case 'integer':
      if (isNamedId || numbersRows(column.name, { isUnique, least, greatest, rowCount, slack })) return 'id';
      return distinct <= MOST_NUMBERED_CATEGORIES && distinct < present / 2 ? 'category' : 'measure';
    case 'decimal':
      return 'measure';
    case 'text':
      if (meanLength > FREE_TEXT_LENGTH && distinct > present / 2 && !/url|link/i.test(column.name))
        return 'text';
      if (isNamedId || (present >= FEWEST_UNIQUE && distinct > 0.7 * present)) return 'id';
      return distinct <= MOST_NAMED_CATEGORIES ? 'category' : 'label';
    case 'other':
      return 'other';
  }
}
