import type { DuckDBBindings } from '@duckdb/duckdb-wasm/blocking';
import { nextTask } from '../../lib/next-task';
import type { DirectReads } from './direct-reads';

/** One running statement. DuckDB works on it for 100 ms at a time. */
export class Statement {
  private isCancelled = false;

  constructor(
    private readonly bindings: DuckDBBindings,
    private readonly connection: number,
    private readonly reads: DirectReads,
  ) {}

  /** Runs until there are rows to give, or to the end unless it `streams`. Returns the Arrow schema. */
  async start(sql: string, streams: boolean): Promise<Uint8Array> {
    const { bindings, connection } = this;
    await this.reads.open();
    let schema = this.step(() => bindings.startPendingQuery(connection, sql, streams));
    while (!schema) schema = await this.afterRest(() => bindings.pollPendingQuery(connection));
    return schema;
  }

  /** The next Arrow message, of up to 2,048 rows. */
  async nextChunk(): Promise<Uint8Array | undefined> {
    const fetch = () => this.bindings.fetchQueryResults(this.connection);
    let chunk = this.step(fetch);
    while (!chunk) chunk = await this.afterRest(fetch);
    return chunk.length > 0 ? chunk : undefined;
  }

  cancel(): void {
    this.isCancelled = true;
    this.bindings.cancelPendingQuery(this.connection);
  }

  private async afterRest<T>(work: () => T): Promise<T> {
    await nextTask();
    return this.step(work);
  }

  private step<T>(work: () => T): T {
    if (this.isCancelled) throw new Error('The query was cancelled.');
    const result = work();
    this.reads.markBusy();
    return result;
  }
}
