import { WorkerPool, type Spawn } from '../compute/pool';
import type { Engine } from '../engine/engine';
import { Turns } from '../lib/turns';
import type { Storage } from '../storage/storage';
import { CellActions } from './cell-actions';
import type { CellKind } from './contract';
import { MountedTables } from './mounted-tables';
import { OpenNotebook } from './open-notebook';
import { KindRegistry } from './registry';
import { Scheduler } from './scheduler';
import type { Services } from './services';
import { takeStep } from './undo';

export interface RuntimeOptions {
  /** No other runtime's: the names of tables are the engine's own. */
  engine: Engine;
  storage: Storage;
  spawn: Spawn;
  kinds: readonly CellKind[];
  report?: Services['report'];
}

/** A notebook, the tables that it can read, and what keeps its results in step with both. */
export interface Runtime extends Services {
  notebook: OpenNotebook;
  tables: MountedTables;
  scheduler: Scheduler;
  cells: CellActions;
  /** One history holds what was done to cells and to tables. */
  undo(): Promise<void>;
  redo(): Promise<void>;
  /** Ends its runs, its live sources and its engine. */
  close(): Promise<void>;
}

/** Nothing runs until its tables are refreshed or provided. */
export function createRuntime({ engine, storage, spawn, kinds, report = () => {} }: RuntimeOptions): Runtime {
  const services = { engine, storage, report, pool: new WorkerPool(spawn), kinds: new KindRegistry(kinds) };
  const scheduler = new Scheduler(services);
  const notebook = new OpenNotebook(services, scheduler);
  const tables = new MountedTables(services);
  const workspace = { ...services, notebook, tables };
  const steps = new Turns();

  function schedule(): void {
    const { entries, provided } = tables.state.getState();
    if (!entries && !provided) return;
    scheduler.update(notebook.current.cells, [
      ...(entries ?? []).flatMap(({ table, record }) => (table ? { table, record } : [])),
      ...(provided ?? []).map((table) => ({ table })),
    ]);
  }
  const subscriptions = [
    notebook.state.subscribe(({ id, opensPaused }, before) => {
      if (id !== before.id) scheduler.pause(opensPaused ? notebook.current.cells : []);
      schedule();
    }),
    tables.state.subscribe(schedule),
    scheduler.state.subscribe(
      ({ drafts }, before) => drafts.length < before.drafts.length && notebook.saveDrafts(),
    ),
  ];

  return {
    ...workspace,
    scheduler,
    cells: new CellActions(services, notebook, tables, scheduler),
    undo: () => steps.take(() => takeStep(workspace, 'undo')),
    redo: () => steps.take(() => takeStep(workspace, 'redo')),
    close() {
      for (const unsubscribe of subscriptions) unsubscribe();
      tables.close();
      scheduler.update([], []);
      return engine.close();
    },
  };
}
