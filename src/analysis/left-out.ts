import type { ColumnFacts } from '../engine/column-facts';
import { isNamedAsId } from '../engine/id-columns';
import { listOf } from '../lib/format';

export const MOST_NAMED = 20;

/** Why a column is no measurement, as it reads in brackets after its name. */
function whyNoMeasure({ name, kind, role, distinct }: ColumnFacts): string | undefined {
  if (role === 'constant') return distinct === 0 ? 'empty' : 'one value';
  if (role !== 'id') return undefined;
  if (isNamedAsId(name)) return 'named as an id';
  return kind === 'text' ? 'names the rows' : 'numbers the rows';
}

export const withReasons = (
  columns: readonly ColumnFacts[],
  why: (column: ColumnFacts) => string | undefined = whyNoMeasure,
): string =>
  listOf(
    columns.map((column) => `${column.name} (${why(column)})`),
    MOST_NAMED,
  );
