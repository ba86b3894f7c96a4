import { makerOf } from '../notebook/dependencies';
import { withOptions, type Options } from '../notebook/edits';
import { describeIssues } from '../notebook/issues';
import type { Cell, Notebook } from '../notebook/schema';
import type { CellKind } from './contract';
import { KINDS } from './registry';

export interface ValidCell {
  kind: CellKind;
  spec: Options;
  /** The names of the tables that it reads. */
  reads: string[];
  problem?: undefined;
}

export type ReadCell =
  ValidCell | { kind: CellKind | undefined; spec?: undefined; reads: []; problem: string };

export const kindOf = (id: string): CellKind | undefined => KINDS.find((kind) => kind.id === id);

const known = new WeakMap<Cell, ReadCell>();

/** Checks a cell's options against its kind. The same cell always gives the same object. */
export function readCell(cell: Cell): ReadCell {
  const read = known.get(cell) ?? check(cell);
  known.set(cell, read);
  return read;
}

function check({ name, kind: id, title, ...options }: Cell): ReadCell {
  const kind = kindOf(id);
  if (!kind) return { kind, reads: [], problem: `This version of Lauter has no cell of the kind "${id}".` };
  const parsed = kind.schema.safeParse(options);
  if (!parsed.success) return { kind, reads: [], problem: describeIssues(parsed.error, options) };
  const reads = new Set<string>();
  mapTables({ kind, spec: parsed.data }, (table) => (reads.add(table), table));
  return { kind, spec: parsed.data, reads: [...reads] };
}

/** The options that name tables, with `rename` applied to each name. */
export function mapTables(
  { kind, spec }: Pick<ValidCell, 'kind' | 'spec'>,
  rename: (table: string) => string,
): Options {
  const input = typeof spec.input === 'string' ? { input: rename(spec.input) } : {};
  return { ...input, ...kind.mapTables?.(spec, rename) };
}

/** Makes every cell read `rename(table)` in place of each table. */
export function renameTables(notebook: Notebook, rename: (table: string) => string): Notebook {
  const cells = notebook.cells.map((cell) => {
    const read = readCell(cell);
    const isAffected = read.reads.some((table) => rename(table) !== table);
    return read.spec && isAffected ? withOptions(cell, mapTables(read, rename)) : cell;
  });
  return { ...notebook, cells };
}

/** Renames a cell, and with it `NAME` and `NAME_<what>` wherever they are read. */
export function renameCell(notebook: Notebook, from: string, to: string, storedNames: string[]): Notebook {
  const cellNames = notebook.cells.map(({ name }) => name);
  const { cells } = renameTables(notebook, (table) =>
    makerOf(table, cellNames, storedNames) === from ? to + table.slice(from.length) : table,
  );
  return { ...notebook, cells: cells.map((cell) => (cell.name === from ? { ...cell, name: to } : cell)) };
}
