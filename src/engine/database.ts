import { RecordBatchReader, type RecordBatch } from 'apache-arrow';
import { transfer, wrap, type Remote } from 'comlink';
import { inBackground, untilAborted } from '../lib/abort';
import { FatalQueryError, QueryError, toQueryError, type Endings } from './errors';
import { buffersOf, type NumbersHandler, type NumericBatch } from './numeric-batches';
import type { ArrowTarget, Session } from './worker/session';

/** Extensions would be downloaded. */
const NO_EXTENSIONS = ['set autoinstall_known_extensions = false', 'set autoload_known_extensions = false'];

export type BatchHandler = (batch: RecordBatch) => void | Promise<void>;

/** Starts a DuckDB. `endings` say what it means, to this caller, if that stops. */
export type Launch = (endings: Endings) => Promise<Database>;

/** One DuckDB in a worker of its own. It runs one statement at a time. */
export class Database {
  private readonly life = new AbortController();
  private readonly session: Remote<Session>;

  private constructor(
    private readonly worker: Worker,
    private readonly endings: Endings,
  ) {
    this.session = wrap(worker);
    worker.addEventListener('error', () => this.stop());
  }

  /** `worker` exposes a `Session`, and `compiled` is DuckDB's code. */
  static async startIn(worker: Worker, compiled: WebAssembly.Module, endings: Endings): Promise<Database> {
    const database = new Database(worker, endings);
    await database.call(database.session.load(compiled));
    return database;
  }

  /** Opens a new database, in memory or as a writable file, and runs the `setup` statements. */
  async open({ path, setup = [] }: { path?: string; setup?: string[] }): Promise<void> {
    await this.call(this.session.open(path));
    await this.call(this.session.script([...NO_EXTENSIONS, ...setup].join(';\n')));
  }

  get stopped(): boolean {
    return this.life.signal.aborted;
  }

  /** Ends the worker. Whatever it was running rejects. */
  stop(cause = new QueryError(this.endings.stopped)): void {
    this.life.abort(cause);
    this.worker.terminate();
  }

  run(sql: string, signal?: AbortSignal): Promise<void> {
    return this.cancellable(signal, () => this.call(this.session.execute(sql), sql));
  }

  /** DuckDB works on the next rows while `onBatch` has these. */
  batches(sql: string, signal: AbortSignal | undefined, onBatch: BatchHandler): Promise<void> {
    return this.cancellable(signal, async () => {
      for (let next = this.session.firstPiece(sql); ;) {
        const { buffers, isLast } = await this.call(next, sql);
        if (!isLast) inBackground((next = this.session.nextPiece()));
        for (const batch of RecordBatchReader.from(buffers)) {
          signal?.throwIfAborted();
          if (batch.numRows > 0) await untilAborted(Promise.resolve(onBatch(batch)), signal);
        }
        if (isLast) return;
      }
    });
  }

  /** As `batches`, for a query of a `uinteger` and `width` doubles. */
  numbers(
    sql: string,
    width: number,
    signal: AbortSignal | undefined,
    onBatch: NumbersHandler,
  ): Promise<void> {
    const spares: NumericBatch[] = [];
    const recycle = (batch: NumericBatch) => void spares.push(batch);
    const request = () => {
      const returned = spares.splice(0);
      return this.session.nextNumbers(transfer(returned, returned.flatMap(buffersOf)));
    };
    return this.cancellable(signal, async () => {
      await this.call(this.session.startNumbers(sql, width), sql);
      for (let [next, index] = [request(), 0]; ; index++) {
        const batch = await this.call(next, sql);
        signal?.throwIfAborted();
        if (!batch) return;
        inBackground((next = request()));
        await untilAborted(Promise.resolve(onBatch(batch, { index, recycle })), signal);
      }
    });
  }

  /** Takes an Arrow IPC stream away from the caller, and gives it back once its rows are in. */
  insertArrow(stream: Uint8Array, target: ArrowTarget): Promise<Uint8Array> {
    return this.call(this.session.insertArrow(transfer(stream, [stream.buffer]), target));
  }

  /** Opens the `ArrowLine` that `insertSent` takes its streams from. */
  connect(port: MessagePort): Promise<void> {
    return this.call(this.session.connect(transfer(port, [port])));
  }

  insertSent(target: ArrowTarget): Promise<void> {
    return this.call(this.session.insertSent(target));
  }

  registerFile(path: string, content: File | Uint8Array): Promise<void> {
    return this.call(this.session.registerFile(path, content));
  }

  readFile(path: string): Promise<Uint8Array> {
    return this.call(this.session.readFile(path));
  }

  dropFile(path: string): Promise<void> {
    return this.call(this.session.dropFile(path));
  }

  dropFiles(): Promise<void> {
    return this.call(this.session.dropFiles());
  }

  private async cancellable(signal: AbortSignal | undefined, work: () => Promise<void>): Promise<void> {
    signal?.throwIfAborted();
    const cancel = () => inBackground(this.session.cancel());
    signal?.addEventListener('abort', cancel);
    await work().finally(() => signal?.removeEventListener('abort', cancel));
  }

  private call<T>(request: Promise<T>, sql = ''): Promise<T> {
    const answer = request.catch((cause: unknown) => {
      const error = toQueryError(cause, sql, this.endings);
      if (error instanceof FatalQueryError) this.stop(error);
      throw error;
    });
    return untilAborted(answer, this.life.signal);
  }
}
