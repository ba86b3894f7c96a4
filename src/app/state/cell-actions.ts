import type { CellKind, Suggestion } from '../../cells/contract';
import { kindOf, readCell, renameCell as renameInNotebook } from '../../cells/read-cell';
import { Queries } from '../../engine/queries';
import { findColumn, foldName, type Table } from '../../engine/table';
import { slug, uniqueName } from '../../lib/names';
import * as edits from '../../notebook/edits';
import type { Cell } from '../../notebook/schema';
import { engine } from './engine';
import { currentNotebook, editNotebook } from './notebook-store';
import { runner } from './runner';
import { storedNames } from './table-store';

const cellNamed = (name: string): Cell | undefined =>
  currentNotebook().cells.find((cell) => cell.name === name);
const readableTables = (): Table[] => runner.state.getState().tables;
const tableNamed = (name: unknown): Table | undefined =>
  readableTables().find((table) => typeof name === 'string' && foldName(table.name) === foldName(name));

export function takenNames(): string[] {
  return [...storedNames(), ...[...currentNotebook().cells, ...readableTables()].map(({ name }) => name)];
}

/** Adds a cell below `after`, or at the end, and returns its name. What `wanted` leaves out, its kind picks. */
export async function addCell(
  { kind: id, name: wantedName, ...wanted }: Suggestion['cell'],
  after?: string,
): Promise<string> {
  const kind = kindOf(id);
  if (!kind) throw new Error(`This version of Lauter has no cell of the kind "${id}".`);
  const indexBelow = ({ cells } = currentNotebook()) =>
    cells.findIndex(({ name }) => name === after) + 1 || cells.length;
  const input = tableNamed(wanted.input) ?? inputAbove(indexBelow());
  if (!input && takesInput(kind)) throw new Error('There is no table to work on yet. Add a file first.');
  const options = await newOptions(kind, input);
  const name = uniqueName(
    typeof wantedName === 'string' ? wantedName : (kind.defaultName ?? id),
    takenNames(),
  );
  const cell = edits.withOptions({ name, kind: id }, { ...options, ...wanted, input: options.input });
  editNotebook((notebook) => edits.insertCell(notebook, cell, indexBelow(notebook)));
  return name;
}

/** A kind takes an input unless its schema refuses that option. */
export function takesInput(kind: CellKind): boolean {
  const issues = kind.schema.safeParse({ input: '' }).error?.issues ?? [];
  return !issues.some((issue) => issue.code === 'unrecognized_keys');
}

async function newOptions(kind: CellKind, input: Table | undefined): Promise<edits.Options> {
  return {
    input: takesInput(kind) ? input?.name : undefined,
    ...(await kind.create?.(input, new Queries(engine), currentNotebook().cells)),
  };
}

/** The data that the cells above were working on, or else the newest stored table. */
function inputAbove(index: number): Table | undefined {
  const candidates = currentNotebook()
    .cells.slice(0, index)
    .flatMap((cell) => [cell.input, readCell(cell).kind?.passesRowsOn && cell.name]);
  return [...storedNames(), ...candidates].map(tableNamed).findLast(Boolean);
}

export function changeCell(name: string, changes: edits.Options, { draft = false } = {}): void {
  const cell = cellNamed(name);
  if (!cell) return;
  const changed = edits.withOptions(cell, changes);
  if (draft) runner.holdDraft(changed, cell);
  editNotebook(
    (notebook) => edits.replaceCell(notebook, name, changed),
    draft ? `typing in ${name}` : undefined,
  );
}

/** Keeps the cell's options if the new table has the columns that they name, and picks afresh if it has not. */
export async function changeInput(name: string, inputName: string): Promise<void> {
  const cell = cellNamed(name);
  const kind = cell && kindOf(cell.kind);
  const [before, after] = [tableNamed(cell?.input), tableNamed(inputName)];
  const written = JSON.stringify({ ...cell, name: '', kind: '', title: '', input: '' });
  const isLost = (column: { name: string }) =>
    written.includes(JSON.stringify(column.name)) && after && !findColumn(after, column.name);
  const spec = cell && readCell(cell).spec;
  const isKept = spec && kind?.keepsOptions?.(spec);
  if (!cell || !kind?.create || isKept || !before?.columns.some(isLost))
    return changeCell(name, { input: inputName });
  const fresh = edits.withOptions(
    { name, kind: kind.id },
    { title: cell.title, ...(await newOptions(kind, after)) },
  );
  editNotebook((notebook) => edits.replaceCell(notebook, name, fresh));
}

/** Returns why the name cannot be used, if it cannot. */
export function renameCell(from: string, wanted: string): string | void {
  const to = slug(wanted).replace(/^_|_$/g, '');
  if (to === from) return;
  if (!to) return 'A name needs a letter or a digit.';
  const others = takenNames().filter((name) => name !== from);
  if (uniqueName(to, others) !== to) return `"${to}" is already the name of a cell or a table.`;
  editNotebook((notebook) => renameInNotebook(notebook, from, to, storedNames()));
}

export const moveCell = (name: string, places: number): void =>
  editNotebook((notebook) => edits.moveCell(notebook, name, places));
export const removeCell = (name: string): void =>
  editNotebook((notebook) => edits.removeCell(notebook, name));
export const duplicateCell = (name: string): void =>
  editNotebook((notebook) => edits.duplicateCell(notebook, name, takenNames()));
