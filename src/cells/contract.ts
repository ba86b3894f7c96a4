import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';
import type * as z from 'zod';
import type { Engine } from '../engine/engine';
import type { Queries } from '../engine/queries';
import type { Scope } from '../engine/scope';
import type { Liveness, Relation, Table } from '../engine/table';
import type { Options } from '../notebook/edits';
import type { Cell } from '../notebook/schema';

/** Everything the app knows about one kind of cell. `Spec` is its options with the defaults filled in. */
export interface CellKind<Spec = Options, Result = unknown> {
  /** The `kind` in the notebook's JSON. */
  id: string;
  label: string;
  /** What it is for, in a few words, for the menu of new cells. */
  purpose: string;
  icon: LucideIcon;
  group: 'Prepare' | 'Explore' | 'Control' | 'Learn' | 'Write';
  /** The name of a new cell, and so of its tables, where `id` would read badly. */
  defaultName?: string;
  /** Its rows are the data to go on with, so a cell that is added below it reads them. */
  passesRowsOn?: boolean;
  /** It fits a model. Of a live table it gets the rows that are there when the user runs it, and no later ones. */
  learns?: boolean;
  /** Its controls are its content. It has no finding, name or Run button on show. */
  isProse?: boolean;
  /** A strict object of the options, without `name`, `kind` and `title`. An `input` names the table it reads. */
  schema: z.ZodType<Spec>;
  /** The options of a new cell beside `input`, with sensible columns picked. */
  create?: (
    input: Table | undefined,
    db: Queries,
    cells: readonly Cell[],
  ) => Partial<Spec> | Promise<Partial<Spec>>;
  /** These options hold approved work. They are kept, and not picked afresh, when a new input lacks a column. */
  keepsOptions?: (spec: Spec) => boolean;
  /** Says what this cell shows, when the user has given it no title. */
  title?: (spec: Spec) => string | undefined;
  /**
   * Only for a kind that reads more than `input`: the options that name other tables, with `rename` applied to
   * each name. Dependencies are found, and renames followed, through this one function.
   */
  mapTables?: (spec: Spec, rename: (table: string) => string) => Partial<Spec>;
  /** Only for a kind that uses kept models: their ids, so that a project file takes them along. */
  keptModels?: (spec: Spec) => string[];
  /** Only for a kind whose rows are one query over named tables: that query, for the script that native DuckDB runs. */
  toSql?: (spec: Spec, result: Result) => string;
  /** Throw an `Error` for anything that the user must mend: its message is shown in the cell. */
  run: (spec: Spec, context: RunContext<Result>) => Promise<Outcome<Result>>;
  /** Loaded when a cell of this kind is first shown. */
  view: () => Promise<CellView<Spec, Result>>;
}

export interface RunContext<Result = unknown> {
  /** The cell's name. */
  name: string;
  /** Queries, and makes relations that live as long as this run's result. */
  db: Scope;
  /** Aborts when the run is cancelled or superseded. `db` already obeys it. */
  signal: AbortSignal;
  /** A table that the spec names. Throws a clear message if it is gone. */
  table: (name: string) => Table;
  /** The `result` of the cell that made a table which the spec names. */
  resultBehind: (name: string) => unknown;
  /** `share` runs from 0 to 1, if it is known. */
  progress: (doing: string, share?: number) => void;
  /** Shows a result that is still growing. */
  preview: (result: Result) => void;
  /**
   * Computes once for these inputs and this `key`, and gives the same value after a reload or a change to any other
   * option. The value must be plain data or typed arrays, and be left as it is. Work that is `costly` (more than
   * about ten seconds) and not yet known leaves the cell stale until the user presses Run.
   */
  remember: <T>(work: { key: unknown; costly?: boolean }, compute: () => Promise<T>) => Promise<T>;
  /** One thing that lasts from run to run. It is closed when `key` changes, or the cell is removed. */
  keep: <T extends Lasting>(key: unknown, make: (host: Host) => T) => T;
}

export interface Host {
  engine: Engine;
  /** Runs the cell again without dimming it, once it and the cells that read it are at rest. */
  refresh: () => void;
}

export interface Lasting {
  close(): void;
  /** Goes to its end at once, for the headless runner. False if it was there already. */
  finish?(): boolean;
}

export interface Outcome<Result = unknown> {
  /** What was found, in one or two plain sentences. */
  finding: string;
  /** Set where the finding is a judgement: something is there, nothing is, or something is wrong. */
  verdict?: 'found' | 'nothing' | 'alarm';
  /** Reasons to doubt the finding. The headless runner prints them. */
  warnings?: string[];
  /** Method and bookkeeping: what was sampled, dropped or filled, with counts, and the seed. */
  notes?: string[];
  /** Next steps, each a new cell with these options. */
  suggestions?: Suggestion[];
  /** Published as `NAME`. */
  rows?: Relation;
  /** Each published as `NAME_<key>`. */
  tables?: Record<string, Relation>;
  /** The rows are the point of this cell, so their grid is open from the start. */
  showRows?: boolean;
  /** The column that their grid scrolls to, such as the first that the cell added. */
  showColumn?: string;
  /** Anything beside the spec and the input tables that the rows depend on, such as the time. */
  dependsOn?: string;
  /** Set by a cell whose rows keep arriving. */
  live?: Liveness;
  /** Small, plain data for the view. */
  result: Result;
}

export interface Suggestion {
  label: string;
  cell: Options & { kind: string };
}

export interface Failure {
  message: string;
  /** An offset into the SQL that the user wrote. */
  position?: number;
}

export interface ViewProps<Spec, Result> {
  name: string;
  spec: Spec;
  /** The table named by `input`, when it is there. */
  input: Table | undefined;
  /** The latest result, which may be of an earlier spec. */
  result: Result | undefined;
  /** The published tables of `result`, by `<what>`, with `NAME` itself under `rows`. */
  tables: Partial<Record<string, Table>>;
  failure: Failure | undefined;
  /** Sets options, and reruns. `undefined` restores a default. A `draft` is saved, but runs only on `onRun`. */
  onChange: (changes: Partial<Spec>, how?: { draft?: boolean }) => void;
  onRun: () => void;
}

export interface CellView<Spec = Options, Result = unknown> {
  /** Stands above the finding. It stays on show when a run fails, so that the user can mend the cause. */
  Controls?: ComponentType<ViewProps<Spec, Result>>;
  /** What a link's reader gets in place of `Controls`: filters, or a note's text. `Controls` goes under "Settings". */
  Reading?: ComponentType<ViewProps<Spec, Result>>;
  /** Stands below the finding: charts, then details. */
  Output?: ComponentType<ViewProps<Spec, Result> & { result: Result }>;
}

/** Checks a kind against its own spec and result, then hides those types so that all kinds fit one registry. */
export function defineKind<Spec, Result>(kind: CellKind<Spec, Result>): CellKind {
  return kind as unknown as CellKind;
}
