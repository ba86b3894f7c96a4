import { DuckDBAccessMode, DuckDBDataProtocol, type DuckDBBindings } from '@duckdb/duckdb-wasm/blocking';
import { transfer } from 'comlink';
import { ArrowLine } from '../arrow-line';
import { buffersOf, type NumericBatch } from '../numeric-batches';
import { closeCreatedFiles } from './access-handle';
import { DirectReads } from './direct-reads';
import { gatherNumbers } from './gather-numbers';
import { Statement } from './statement';

/** Some of a result, as an Arrow stream in several buffers. */
export interface Piece {
  buffers: Uint8Array[];
  isLast: boolean;
}

export interface ArrowTarget {
  schema?: string;
  name: string;
  /** False adds to a table that is there. */
  create?: boolean;
}

/** Enough to spare messages, and little enough for the page to read without a stutter. */
const PIECE_BYTES = 256_000;

/**
 * DuckDB inside its worker. Its own client sends a message for every 2,048 rows and every 100 ms of work, and
 * those cost more than the query, so the loops run here.
 */
export class Session {
  private bindings!: DuckDBBindings;
  private readonly reads = new DirectReads();
  private line?: ArrowLine;
  private connection = 0;
  private statement?: Statement;
  private schema: Uint8Array = new Uint8Array();
  private numbers?: ReturnType<typeof gatherNumbers>;
  private spares: NumericBatch[] = [];

  constructor(
    private readonly instantiate: (
      compiled: WebAssembly.Module,
      reads: DirectReads,
    ) => Promise<DuckDBBindings>,
  ) {}

  async load(compiled: WebAssembly.Module): Promise<void> {
    this.bindings = await this.instantiate(compiled, this.reads);
  }

  /** Without a path, the database is in memory. A path that is not in OPFS names a file in memory. */
  async open(path?: string): Promise<void> {
    const { bindings } = this;
    // Opening frees the connection, and a statement that outlived it would be cancelled in freed memory.
    this.statement = undefined;
    if (this.connection) bindings.disconnect(this.connection);
    if (path?.startsWith('opfs://'))
      await bindings.prepareDBFileHandle(path, DuckDBDataProtocol.BROWSER_FSACCESS);
    else if (path)
      for (const name of [path, `${path}.wal`]) bindings.registerFileBuffer(name, new Uint8Array());
    bindings.open(path ? { path, accessMode: DuckDBAccessMode.READ_WRITE, useDirectIO: true } : {});
    this.connection = bindings.connect().useUnsafe((_, connection) => connection);
  }

  /** Several statements at once, which cannot be cancelled. */
  script(sql: string): void {
    this.bindings.runQuery(this.connection, sql);
  }

  async execute(sql: string): Promise<void> {
    await this.nextStatement().start(sql, false);
  }

  async firstPiece(sql: string): Promise<Piece> {
    this.schema = await this.nextStatement().start(sql, true);
    return this.nextPiece();
  }

  async nextPiece(): Promise<Piece> {
    const statement = this.statement!;
    const piece = { buffers: [this.schema.slice()] as Uint8Array[], isLast: false };
    for (let bytes = 0; bytes < PIECE_BYTES && !piece.isLast;) {
      const chunk = await statement.nextChunk();
      if (chunk) piece.buffers.push(chunk);
      bytes += chunk?.length ?? 0;
      piece.isLast = !chunk;
    }
    return transfer(
      piece,
      piece.buffers.map(({ buffer }) => buffer),
    );
  }

  async startNumbers(sql: string, width: number): Promise<void> {
    const statement = this.nextStatement();
    await statement.start(sql, true);
    this.numbers = gatherNumbers(statement, width, this.spares);
  }

  async nextNumbers(spares: NumericBatch[]): Promise<NumericBatch | undefined> {
    this.spares.push(...spares);
    const { value } = await this.numbers!.next();
    return value && transfer(value, buffersOf(value));
  }

  cancel(): void {
    this.statement?.cancel();
  }

  /** Returns the stream, so that its memory can serve again. */
  insertArrow(stream: Uint8Array, target: ArrowTarget): Uint8Array {
    this.bindings.insertArrowFromIPCStream(this.connection, stream, target);
    return transfer(stream, [stream.buffer]);
  }

  connect(port: MessagePort): void {
    this.line = new ArrowLine(port);
  }

  async insertSent(target: ArrowTarget): Promise<void> {
    const line = this.line!;
    line.send(this.insertArrow(await line.receive(), target));
  }

  registerFile(path: string, content: File | Uint8Array): void {
    if (content instanceof Uint8Array) return this.bindings.registerFileBuffer(path, content);
    this.bindings.registerFileHandle(path, content, DuckDBDataProtocol.BROWSER_FILEREADER, true);
    this.reads.add(path, content);
  }

  readFile(path: string): Uint8Array {
    const bytes = this.bindings.copyFileToBuffer(path);
    return transfer(bytes, [bytes.buffer]);
  }

  dropFile(path: string): void {
    this.reads.drop(path);
    this.bindings.dropFile(path);
  }

  dropFiles(): void {
    this.bindings.dropFiles();
    closeCreatedFiles();
  }

  /** Ends the last statement, whose reader may have left with a request still open. */
  private nextStatement(): Statement {
    this.cancel();
    [this.numbers, this.spares] = [undefined, []];
    return (this.statement = new Statement(this.bindings, this.connection, this.reads));
  }
}
