import { untilAborted } from '../lib/abort';
import { Turns } from '../lib/turns';
import type { Database, Launch } from './database';
import { startLockedDatabase } from './locked-database';

/** Creates something in the database. It is run again after a restart, so it must not use up its data. */
export type Definition = (database: Database, signal?: AbortSignal) => Promise<void>;

export interface Cancellation {
  signal?: AbortSignal;
  /** How long a cancelled query may run on before the engine is restarted to end it. */
  graceMs?: number;
}

/**
 * The query engine: a queue in front of a DuckDB that may be replaced at any time. Some queries ignore
 * a cancel and some crash it, so everything defined in it is journalled, and replayed into the next one.
 */
export class Engine {
  private database?: Database;
  private readonly turns = new Turns();
  private readonly journal = new Set<Definition>();

  /** `macros` are statements to run at every start. */
  constructor(
    private readonly launch: Launch,
    private readonly macros: string[],
  ) {}

  /** Runs `task` when the tasks before it are done, bar those that give way. A task must not wait for another. */
  enqueue<T>(
    task: (database: Database) => Promise<T>,
    { signal, graceMs = 1000 }: Cancellation = {},
  ): Promise<T> {
    const turn = this.turns.take(async () => {
      signal?.throwIfAborted();
      const database = await this.running();
      signal?.throwIfAborted();
      let deadline: ReturnType<typeof setTimeout> | undefined;
      const setDeadline = () => (deadline = setTimeout(() => database.stop(), graceMs));
      signal?.addEventListener('abort', setDeadline);
      try {
        return await task(database);
      } finally {
        signal?.removeEventListener('abort', setDeadline);
        clearTimeout(deadline);
      }
    }, signal);
    return untilAborted(turn, signal);
  }

  /** Runs a definition, and keeps it alive across restarts until `forget`. */
  define(definition: Definition, cancellation: Cancellation = {}): Promise<void> {
    return this.enqueue(async (database) => {
      await definition(database, cancellation.signal);
      this.journal.add(definition);
    }, cancellation);
  }

  /** Ends the life of definitions; `remove` takes them out of the running database. */
  forget(definitions: Iterable<Definition>, remove: (database: Database) => Promise<void>): Promise<void> {
    // In turn with the tasks, since one of the definitions may be running right now.
    return this.turns.take(async () => {
      for (const definition of definitions) this.journal.delete(definition);
      if (this.database && !this.database.stopped) await remove(this.database);
    });
  }

  /** Ends the worker. The next task starts another. */
  stop(): void {
    this.database?.stop();
  }

  /** Ends the worker once the tasks before this are done. */
  close(): Promise<void> {
    return this.forget([], (database) => Promise.resolve(database.stop()));
  }

  private async running(): Promise<Database> {
    while (!this.database || this.database.stopped) {
      const database = await startLockedDatabase(this.launch, this.macros);
      for (const definition of this.journal) {
        // Only a result whose input is gone, or which no longer fits in memory, fails here. Its readers say so.
        await definition(database).catch(() => this.journal.delete(definition));
        if (database.stopped) break;
      }
      this.database = database;
    }
    return this.database;
  }
}
