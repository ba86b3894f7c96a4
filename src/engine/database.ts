import { DuckDBDataProtocol, type AsyncDuckDB, type AsyncDuckDBConnection } from '@duckdb/duckdb-wasm';
import type { RecordBatch } from 'apache-arrow';
import { untilAborted } from '../lib/abort';
import { FatalQueryError, QueryError, toQueryError } from './errors';
import { launchDuckDb } from './launch';
import { MACROS } from './macros';

/** The only files that SQL may read are those registered under this prefix. */
export const FILE_PREFIX = 'tables/';

const LOCKDOWN = [
  'set autoinstall_known_extensions = false',
  'set autoload_known_extensions = false',
  'set errors_as_json = true',
  `set allowed_directories = ['${FILE_PREFIX}']`,
  'set enable_external_access = false',
  'set lock_configuration = true',
];

export type BatchHandler = (batch: RecordBatch) => void | Promise<void>;

/** One running in-memory DuckDB, cut off from the network. It runs one statement at a time. */
export class Database {
  private readonly life = new AbortController();

  private constructor(
    private readonly db: AsyncDuckDB,
    private readonly connection: AsyncDuckDBConnection,
  ) {}

  static async start(): Promise<Database> {
    const { db, worker } = await launchDuckDb();
    await db.open({});
    const database = new Database(db, await db.connect());
    worker.addEventListener('error', () => database.stop());
    await database.connection.query([...LOCKDOWN, ...MACROS].join(';\n'));
    return database;
  }

  get stopped(): boolean {
    return this.life.signal.aborted;
  }

  /** Ends the worker. Whatever it was running rejects. */
  stop(cause = new QueryError('The query engine stopped and was started again. Run the cell again.')): void {
    this.life.abort(cause);
    void this.db.terminate();
  }

  async run(sql: string, signal?: AbortSignal, onBatch?: BatchHandler): Promise<void> {
    signal?.throwIfAborted();
    const cancel = () => void this.connection.cancelSent().catch(() => undefined);
    signal?.addEventListener('abort', cancel);
    try {
      const batches = await this.call(this.connection.send(sql, true), sql);
      for (;;) {
        const next = await this.call(batches.next(), sql);
        // A cancelled stream can end as if it were complete.
        signal?.throwIfAborted();
        if (next.done) return;
        if (next.value.numRows > 0) await untilAborted(Promise.resolve(onBatch?.(next.value)), signal);
      }
    } finally {
      signal?.removeEventListener('abort', cancel);
    }
  }

  /** Creates a table from an Arrow IPC stream, which is left intact. */
  insertArrow(schema: string, name: string, stream: Uint8Array): Promise<void> {
    return this.call(this.connection.insertArrowFromIPCStream(stream.slice(), { schema, name }));
  }

  registerFile(path: string, content: File | Uint8Array): Promise<void> {
    return this.call(
      content instanceof Uint8Array
        ? this.db.registerFileBuffer(path, content.slice())
        : this.db.registerFileHandle(path, content, DuckDBDataProtocol.BROWSER_FILEREADER, true),
    );
  }

  async dropFile(path: string): Promise<void> {
    await this.call(this.db.dropFile(path));
  }

  private call<T>(request: Promise<T>, sql = ''): Promise<T> {
    const answer = request.catch((cause: unknown) => {
      const error = toQueryError(cause, sql);
      if (error instanceof FatalQueryError) this.stop(error);
      throw error;
    });
    return untilAborted(answer, this.life.signal);
  }
}
