import { foldName, type Column } from '../engine/table';
import { listOf } from '../lib/format';
import type { StoredTable } from '../storage/tables';
import { TYPE_NAMES } from './labels';
import type { ColumnType, ImportOptions, Precedent } from './options';
import { warning, type Detected, type Notice } from './report';

/** How rows that are added to a table are read. */
export interface Rules {
  options: ImportOptions;
  precedent: Precedent;
}

/** For a table that did not come from a file. */
const precedentOf = (columns: Column[]): Precedent => ({
  columns: columns.map(({ name, kind }) => ({ name, type: kind === 'other' ? 'text' : kind })),
});

export function rulesToAppend(record: Pick<StoredTable, 'options' | 'precedent'>, columns: Column[]): Rules {
  const { options = {}, precedent = precedentOf(columns) } = record;
  const { missing, types, decimalMark, dateOrder, totalsRow } = options;
  return { options: { missing, types, decimalMark, dateOrder, totalsRow }, precedent };
}

export function changedColumns(before: Precedent['columns'], after: Precedent['columns']): Notice[] {
  const now = new Map(after.map(({ name, type }) => [foldName(name), type]));
  const gone = before.filter(({ name }) => !now.has(foldName(name))).map(({ name }) => name);
  const asText = before.filter(({ name, type }) => type !== 'text' && now.get(foldName(name)) === 'text');
  return [
    ...(gone.length > 0 ? [warning(`The table no longer has ${listOf(gone)}.`)] : []),
    ...asText.map(({ name, type }) => warning(`${name} was “${TYPE_NAMES[type]}”, and is now text.`)),
  ];
}

/** What the engine makes of a column whose parts differ in type. */
function widened(a: ColumnType, b: ColumnType): ColumnType {
  const both = (one: ColumnType, other: ColumnType) =>
    (a === one && b === other) || (a === other && b === one);
  return a === b
    ? a
    : both('integer', 'decimal')
      ? 'decimal'
      : both('date', 'timestamp')
        ? 'timestamp'
        : 'text';
}

/** What a table is like once it also has these rows. */
export function widenedPrecedent(
  before: Precedent,
  rows: Detected,
): { precedent: Precedent; notices: Notice[] } {
  const added = new Map(rows.columns.map(({ name, type }) => [foldName(name), type]));
  const columns = before.columns.map(({ name, type }) => ({
    name,
    type: widened(type, added.get(foldName(name))!),
  }));
  const { decimalMark = rows.decimalMark, dateOrder = rows.dateOrder } = before;
  return {
    precedent: { ...before, columns, decimalMark, dateOrder },
    notices: changedColumns(before.columns, columns),
  };
}
