import type { BatchHandler } from './database';
import type { Cancellation, Engine } from './engine';
import type { NumbersHandler } from './numeric-batches';
import { rowsOf, type Row } from './values';

/** A query that the user merely scrolled or clicked away from is not worth a restart, unless it really hangs. */
export const BROWSING_GRACE_MS = 30_000;

/** Reads from the engine on behalf of one piece of work, and is cancelled with it. */
export class Queries {
  constructor(
    protected readonly engine: Engine,
    protected readonly cancellation: Cancellation = {},
  ) {}

  /** For small results only. `T` states what the SQL returns, as converted in `values.ts`. */
  async rows<T = Row>(sql: string): Promise<T[]> {
    const rows: Row[] = [];
    await this.batches(sql, (batch) => void rows.push(...rowsOf(batch)));
    return rows as T[];
  }

  /** For SQL that always returns one row. */
  async row<T = Row>(sql: string): Promise<T> {
    const [first] = await this.rows<T>(sql);
    if (first === undefined) throw new Error('The query returned no row.');
    return first;
  }

  /** Streams a result of any size. The engine waits for `onBatch`, so that must not query. */
  batches(sql: string, onBatch: BatchHandler): Promise<void> {
    return this.engine.enqueue(
      (database) => database.batches(sql, this.cancellation.signal, onBatch),
      this.cancellation,
    );
  }

  /** For `streamNumbers`. */
  numbers(sql: string, width: number, onBatch: NumbersHandler): Promise<void> {
    return this.engine.enqueue(
      (database) => database.numbers(sql, width, this.cancellation.signal, onBatch),
      this.cancellation,
    );
  }
}
