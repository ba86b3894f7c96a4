import { columnFacts, measuresOf, type ColumnFacts } from '../../../engine/column-facts';
import type { Queries } from '../../../engine/queries';
import { isNumeric, type Table } from '../../../engine/table';
import { listOf } from '../../../lib/format';
import { requireNumeric } from '../columns';

/** What these cells add to a table. They only restate other columns. */
const RESULT_COLUMN = /^(cluster|pc\d+|map_[xy])(_input(_\d+)?)?$/;
/** One gap costs the whole row, so a new cell starts without the columns that have more than this share. */
const MANY_GAPS = 0.1;
const MOSTLY_GAPS = 0.5;

export const namesOf = (columns: readonly { name: string }[]): string[] => columns.map(({ name }) => name);

export const quoted = (columns: readonly { name: string }[]): string =>
  listOf(columns.map(({ name }) => `"${name}"`));

const usable = (facts: ColumnFacts[], mostGaps: number) =>
  measuresOf(facts).filter(({ name, missingShare }) => missingShare <= mostGaps && !RESULT_COLUMN.test(name));

/** The `features` of a new cell: none, meaning all usable columns, unless some of those have many gaps. */
export async function startingFeatures(
  input: Table | undefined,
  db: Queries,
): Promise<{ features?: string[] }> {
  const facts = input ? await columnFacts(db, input) : [];
  const full = usable(facts, MANY_GAPS);
  return full.length >= 2 && full.length < usable(facts, MOSTLY_GAPS).length
    ? { features: namesOf(full) }
    : {};
}

export interface Choice {
  columns: ColumnFacts[];
  warnings: string[];
  notes: string[];
}

export async function chooseFeatures(db: Queries, table: Table, names: string[] = []): Promise<Choice> {
  const facts = await columnFacts(db, table);
  if (names.length === 0) return chooseUsable(facts);
  const exact = new Set(names.map((name) => requireNumeric(table, name).name));
  const columns = [...exact].map((name) => facts.find((column) => column.name === name)!);
  const warnings = columns
    .filter(({ role }) => role === 'id')
    .map(
      ({ name }) =>
        `"${name}" looks like an id. It numbers the rows and does not describe them: take it out of the columns.`,
    );
  return { columns, warnings, notes: [] };
}

function chooseUsable(facts: ColumnFacts[]): Choice {
  const columns = usable(facts, MOSTLY_GAPS);
  const unused = facts.filter((column) => isNumeric(column) && !columns.includes(column));
  const isEmpty = ({ missingShare }: ColumnFacts) => missingShare > MOSTLY_GAPS;
  const withRole = (wanted: ColumnFacts['role']) =>
    unused.filter((column) => column.role === wanted && !isEmpty(column));
  const notUsed = (reason: string, found: ColumnFacts[]) =>
    found.length > 0 ? [`Not used, as ${reason}: ${quoted(found)}.`] : [];
  return {
    columns,
    // A large table's facts come from a sample, which may miss a rare value.
    warnings: notUsed('constant or nearly so', withRole('constant')),
    notes: [...notUsed('ids', withRole('id')), ...notUsed('mostly empty', unused.filter(isEmpty))],
  };
}

export function constantWarning(columns: readonly ColumnFacts[]): string {
  const [is, it] =
    columns.length === 1
      ? ['is', 'it tells no rows apart and was']
      : ['are', 'they tell no rows apart and were'];
  return `${quoted(columns)} ${is} constant, so ${it} left out.`;
}
