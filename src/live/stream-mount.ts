import { withoutTypes } from '../engine/empty-columns';
import type { Engine } from '../engine/engine';
import { GrowingTable } from '../engine/growing-table';
import { mountParts, type Mount } from '../engine/mount';
import { ROW_ID } from '../engine/table';
import { inBackground } from '../lib/abort';
import { Turns } from '../lib/turns';
import { holdLock } from '../storage/locks';
import { rowsIn } from '../storage/records';
import type { StoredStream } from '../storage/stream-records';
import type { StreamStore } from '../storage/streams';
import { storedColumns } from './columns';

/** One set of parts, and the rows that have come after them. A merge or a wider type starts another. */
interface Generation {
  key: string;
  parts?: Mount;
  loose: GrowingTable;
  rowCount: number;
  release: () => Promise<void>;
}

export interface MountedRows {
  stream: StoredStream;
  /** Gives the same rows however many arrive later. */
  sql: string;
}

const keyOf = ({ series, parts, precedent }: StoredStream) =>
  JSON.stringify([series, parts, precedent.columns]);

/** Keeps a stream's rows in the engine, adding only those that are new. */
export class StreamMount {
  private current?: Generation;
  /** Cells read it until they have caught up, which they have by the next `sync`. */
  private previous?: Generation;
  private readonly turns = new Turns();

  constructor(
    private readonly engine: Engine,
    private readonly store: StreamStore,
  ) {}

  /** `fresh` stands in for a stream that is not stored yet. */
  sync(fresh: StoredStream): Promise<MountedRows> {
    return this.turns.take(() =>
      this.catchUp(fresh).catch((error: unknown) => {
        // After a failure nobody knows which rows got in.
        if (this.current) this.current.key = '';
        throw error;
      }),
    );
  }

  close(): void {
    inBackground(this.turns.take(() => Promise.all([this.current?.release(), this.previous?.release()])));
  }

  private async catchUp(fresh: StoredStream): Promise<MountedRows> {
    inBackground(this.previous?.release());
    this.previous = undefined;
    const fromRow = (stream: StoredStream) =>
      keyOf(stream) === this.current?.key ? this.current.rowCount : 0;
    const { stream, chunks } = (await this.store.read(fromRow)) ?? { stream: fresh, chunks: [] };
    if (keyOf(stream) !== this.current?.key)
      [this.previous, this.current] = [this.current, await this.mount(stream)];
    const { parts, loose } = this.current;
    for (const chunk of chunks) await loose.append(chunk);
    this.current.rowCount = stream.rowCount;
    const newest = `select * from ${loose.relation} where ${ROW_ID} < ${stream.rowCount}`;
    if (!parts) return { stream, sql: newest };
    // A column can turn from text into anything else only while it is empty.
    const wereEmpty = parts.columns.filter(
      ({ kind }, at) => kind === 'text' && stream.precedent.columns[at]?.type !== 'text',
    );
    const older = `select ${withoutTypes(wereEmpty.map(({ name }) => name))} from ${parts.relation}`;
    return { stream, sql: `${older} union all by name ${newest}` };
  }

  private async mount(stream: StoredStream): Promise<Generation> {
    // A merge in any tab may drop these parts from the record, and the lock keeps them on disk.
    const holds = stream.parts.map(({ file }) => holdLock(file));
    const files = await this.store.parts.readAll(stream.parts);
    const parts = files.length > 0 ? await mountParts(this.engine, files) : undefined;
    const loose = new GrowingTable(this.engine, storedColumns(stream.precedent));
    const release = async () => {
      await Promise.all([parts?.unmount(), loose.release()]);
      for (const letGo of holds) letGo();
      await this.store.parts.sweep();
    };
    return { key: keyOf(stream), parts, loose, rowCount: rowsIn(stream), release };
  }
}
