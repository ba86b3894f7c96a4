import { Queries } from '../engine/queries';
import { findColumn, foldName, type Table } from '../engine/table';
import { slug, uniqueName } from '../lib/names';
import * as edits from '../notebook/edits';
import type { Cell } from '../notebook/schema';
import { copyState, withOwnState } from './cell-state';
import type { CellKind } from './contract';
import type { MountedTables } from './mounted-tables';
import type { OpenNotebook } from './open-notebook';
import { freeCellName, renameCell } from './references';
import type { Scheduler } from './scheduler';
import type { Services } from './services';

/** What a user can do to the cells of the open notebook. */
export class CellActions {
  constructor(
    private readonly services: Services,
    private readonly notebook: OpenNotebook,
    private readonly tables: MountedTables,
    private readonly scheduler: Scheduler,
  ) {}

  takenNames(): string[] {
    return [...this.tables.names, ...[...this.cells, ...this.readable].map(({ name }) => name)];
  }

  /** Adds a cell below `after`, or at the end, and returns its name. What `wanted` leaves out, its kind picks. */
  async add(
    { kind: id, name: wantedName, ...wanted }: edits.Options & { kind: string; name?: string },
    after?: string,
    mergeKey?: string,
  ): Promise<string> {
    const kind = this.services.kinds.require(id);
    const indexBelow = () => this.cells.findIndex(({ name }) => name === after) + 1 || this.cells.length;
    const input = this.tableNamed(wanted.input) ?? this.inputAbove(indexBelow());
    if (!input && kind.takesInput) throw new Error('There is no table to work on yet. Add a file first.');
    const options = await this.newOptions(kind, input);
    const name = this.freeName(wantedName ?? kind.defaultName ?? id);
    const cell = edits.withOptions({ name, kind: id }, { ...options, ...wanted, input: options.input });
    this.notebook.edit((notebook) => edits.insertCell(notebook, cell, indexBelow()), { mergeKey });
    return name;
  }

  /** A `draft` is saved, but runs only when the user says. */
  change(name: string, changes: edits.Options, { draft = false } = {}): void {
    const cell = this.cellNamed(name);
    if (!cell) return;
    const changed = edits.withOptions(cell, changes);
    if (draft) this.scheduler.holdDraft(changed, cell);
    this.notebook.edit((notebook) => edits.replaceCell(notebook, name, changed), {
      mergeKey: draft ? `typing in ${name}` : undefined,
    });
  }

  /** Keeps the cell's options if the new table has the columns that they name, and picks afresh if it has not. */
  async changeInput(name: string, inputName: string): Promise<void> {
    const cell = this.cellNamed(name);
    if (!cell) return;
    const { kind, spec, references } = this.services.kinds.read(cell);
    const [before, after] = [this.tableNamed(cell.input), this.tableNamed(inputName)];
    const isLost = (column: string) =>
      before && after && findColumn(before, column) && !findColumn(after, column);
    if (!spec || !kind.create || kind.keepsOptions?.(spec) || !references.columns.some(isLost))
      return this.change(name, { input: inputName });
    const options = await this.newOptions(kind, after);
    this.replace(edits.withOptions({ name, kind: kind.id }, { title: cell.title, ...options }));
  }

  replace(cell: Cell): void {
    this.notebook.edit((notebook) => edits.replaceCell(notebook, cell.name, cell));
  }

  /** Returns why the name cannot be used, if it cannot. */
  rename(from: string, wanted: string): string | void {
    const to = slug(wanted).replace(/^_|_$/g, '');
    if (to === from) return;
    if (!to) return 'A name needs a letter or a digit.';
    const others = this.takenNames().filter((name) => name !== from);
    if (uniqueName(to, others) !== to) return `"${to}" is already the name of a cell or a table.`;
    this.notebook.edit((notebook) => renameCell(this.services.kinds, notebook, from, to, this.tables.names));
  }

  move(name: string, places: number): void {
    this.notebook.edit((notebook) => edits.moveCell(notebook, name, places));
  }

  remove(name: string): void {
    this.notebook.edit((notebook) => edits.removeCell(notebook, name));
  }

  /** The copy starts with the original's received rows or log, and from then on has its own. */
  async duplicate(name: string): Promise<void> {
    const { kinds, storage } = this.services;
    const original = this.cellNamed(name);
    if (!original) return;
    const copy = await withOwnState(kinds, original, (state, id) => copyState(storage, state, id));
    // `lab_2` is a numbered `lab`, but `lab_2024` is not.
    const stem = name.replace(/_\d{1,2}$/, '');
    const cell = { ...copy, name: this.freeName(this.cellNamed(stem) ? stem : name) };
    const place = this.cells.findIndex((other) => other.name === name) + 1;
    this.notebook.edit((notebook) => edits.insertCell(notebook, cell, place));
  }

  private freeName(wanted: string): string {
    return freeCellName(this.services.kinds, this.notebook.current, wanted, this.takenNames());
  }

  private get cells(): Cell[] {
    return this.notebook.current.cells;
  }

  private get readable(): Table[] {
    return this.scheduler.state.getState().tables;
  }

  private cellNamed(name: string): Cell | undefined {
    return this.cells.find((cell) => cell.name === name);
  }

  private tableNamed(name: unknown): Table | undefined {
    return typeof name === 'string'
      ? this.readable.find((table) => foldName(table.name) === foldName(name))
      : undefined;
  }

  private async newOptions(kind: CellKind, input: Table | undefined): Promise<edits.Options> {
    return {
      input: kind.takesInput ? input?.name : undefined,
      ...(await kind.create?.(input, new Queries(this.services.engine), this.cells)),
    };
  }

  /** The data that the cells above were working on, or else the newest stored table. */
  private inputAbove(index: number): Table | undefined {
    const candidates = this.cells
      .slice(0, index)
      .flatMap((cell) => [cell.input, this.services.kinds.read(cell).kind?.passesRowsOn && cell.name]);
    return this.tableNamed([...this.tables.names, ...candidates].findLast((name) => this.tableNamed(name)));
  }
}
