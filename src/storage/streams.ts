import type { IDBPTransaction } from 'idb';
import type { Connection, Stores } from './database';
import { committed } from './errors';
import { releaseFile } from './files';
import type { Parts } from './parts';
import type { Part } from './records';
import {
  eventsAfter,
  type Arrival,
  type StoredStream,
  type StreamContents,
  type StreamFile,
} from './stream-records';
import type { Tabs } from './tabs';

const CONTENTS = ['streamChunks', 'streamFiles', 'streamLines'] as const;

type Transaction = IDBPTransaction<Stores, ('streams' | (typeof CONTENTS)[number])[], 'readwrite'>;

/** Every key that starts with these members. An array sorts after any number or text. */
const startingWith = (...start: (string | number)[]) => IDBKeyRange.bound(start, [...start, []]);

/** Another tab has changed the stream since it was read. */
export class OvertakenError extends Error {}

/** The rows that live tables have received. */
export class Streams {
  private readonly deletions = new EventTarget();

  constructor(
    private readonly db: Connection,
    private readonly parts: Parts,
    private readonly tabs: Tabs,
  ) {}

  async list(): Promise<StoredStream[]> {
    return (await this.db()).getAll('streams');
  }

  open(id: string): StreamStore {
    return new StreamStore(id, this.parts, this.db, this.tabs, this.deletions);
  }
}

/** One stream's place in storage, whether or not anything is stored there yet. */
export class StreamStore {
  constructor(
    readonly id: string,
    readonly parts: Parts,
    private readonly db: Connection,
    private readonly tabs: Tabs,
    private readonly deletions: EventTarget,
  ) {}

  async get(): Promise<StoredStream | undefined> {
    return (await this.db()).get('streams', this.id);
  }

  async files(): Promise<StreamFile[]> {
    return (await this.db()).getAll('streamFiles', startingWith(this.id));
  }

  /** The digests of the lines that were read from a file. */
  async lines(file: StreamFile): Promise<Float64Array[]> {
    return (await this.db()).getAll('streamLines', startingWith(this.id, file.id));
  }

  async countChunks(): Promise<number> {
    return (await this.db()).count('streamChunks', startingWith(this.id));
  }

  async place(): Promise<FileSystemHandle | undefined> {
    return (await this.db()).get('streamPlaces', this.id);
  }

  async keepPlace(handle: FileSystemHandle): Promise<void> {
    await (await this.db()).put('streamPlaces', handle, this.id);
  }

  /** The record and its chunks from a row on, as they are at one moment. */
  async read(fromRow: (stream: StoredStream) => number = () => 0) {
    const transaction = (await this.db()).transaction(['streams', 'streamChunks']);
    const stream = await transaction.objectStore('streams').get(this.id);
    if (!stream) return undefined;
    const range = IDBKeyRange.bound([this.id, fromRow(stream)], [this.id, Infinity]);
    return { stream, chunks: await transaction.objectStore('streamChunks').getAll(range) };
  }

  /** Everything, as it is at one moment. */
  async contents(): Promise<StreamContents | undefined> {
    const transaction = (await this.db()).transaction(['streams', 'streamPlaces', ...CONTENTS]);
    const own = startingWith(this.id);
    const [stream, place, chunks, files, keys, digests] = await Promise.all([
      transaction.objectStore('streams').get(this.id),
      transaction.objectStore('streamPlaces').get(this.id),
      transaction.objectStore('streamChunks').getAll(own),
      transaction.objectStore('streamFiles').getAll(own),
      transaction.objectStore('streamLines').getAllKeys(own),
      transaction.objectStore('streamLines').getAll(own),
    ]);
    const lines = keys.map(([, file, offset], at) => ({ file, offset, digests: digests[at]! }));
    return stream && { stream, place, chunks, files, lines };
  }

  /** Fills a new stream with the contents of another. From then on, each goes its own way. */
  async fill({ stream, place, chunks, files, lines }: StreamContents): Promise<void> {
    const { id } = this;
    await this.write(async (_none, transaction) => {
      await Promise.all([
        ...chunks.map((chunk) => transaction.objectStore('streamChunks').add({ ...chunk, stream: id })),
        ...files.map((file) => transaction.objectStore('streamFiles').add({ ...file, stream: id })),
        ...lines.map(({ file, offset, digests }) =>
          transaction.objectStore('streamLines').add(digests, [id, file, offset]),
        ),
      ]);
      return { ...stream, id };
    });
    for (const { file } of stream.parts) releaseFile(file);
    if (place) await this.keepPlace(place);
  }

  /** Tells other tabs that this one follows the stream. Returns the function that takes it back. */
  hold(): () => void {
    return this.tabs.hold(this.id);
  }

  isHeldElsewhere(): Promise<boolean> {
    return this.tabs.isHeldElsewhere(this.id);
  }

  /** Hears of other tabs' changes, and of its deletion in this one. Returns the function that stops listening. */
  onChange(listener: () => void): () => void {
    const stop = this.tabs.on('stream', (id) => id === this.id && listener());
    this.deletions.addEventListener(this.id, listener);
    return () => (stop(), this.deletions.removeEventListener(this.id, listener));
  }

  /** Changes the record as it is now. `fresh` stands in for one that is not stored yet. */
  update(
    fresh: StoredStream,
    change: (stream: StoredStream) => Partial<StoredStream>,
  ): Promise<StoredStream> {
    return this.write((stream = fresh) => ({ ...stream, ...change(stream) }));
  }

  /** Stores rows together with how far their file is read. `seen` is the record that the reading went by. */
  recordArrival(seen: StoredStream, version: string, arrival: Arrival): Promise<StoredStream> {
    const { files, batches = [], lines } = arrival;
    return this.write(async (stream, transaction) => {
      if (stream?.version !== seen.version) throw new OvertakenError();
      let { rowCount } = stream;
      const writes: Promise<unknown>[] = files.map((file) =>
        transaction.objectStore('streamFiles').put(file),
      );
      for (const { arrow, rows } of batches) {
        writes.push(
          transaction.objectStore('streamChunks').add({ stream: stream.id, firstRow: rowCount, arrow }),
        );
        rowCount += rows;
      }
      if (lines) {
        const [store, key] = [transaction.objectStore('streamLines'), [stream.id, files[0]!.id] as const];
        if (lines.from === 0) writes.push(store.delete(startingWith(...key)));
        writes.push(store.put(lines.digests, [...key, lines.from]));
      }
      await Promise.all(writes);
      return {
        ...stream,
        version,
        rowCount,
        precedent: arrival.precedent ?? stream.precedent,
        lastArrival: batches.length > 0 ? Date.now() : stream.lastArrival,
        events: eventsAfter(arrival, stream.events),
      };
    });
  }

  /** Puts `parts` in place of the parts of `seen` and of all its chunks. */
  recordMerge(seen: StoredStream, parts: Part[]): Promise<StoredStream> {
    const filesOf = (stream?: StoredStream) => stream?.parts.map(({ file }) => file).join();
    return this.write(async (stream, transaction) => {
      if (!stream || stream.series !== seen.series || filesOf(stream) !== filesOf(seen))
        throw new OvertakenError();
      await transaction
        .objectStore('streamChunks')
        .delete(IDBKeyRange.bound([seen.id, 0], [seen.id, seen.rowCount - 1]));
      return { ...stream, parts };
    });
  }

  /** Its parts stay on disk until they are swept. */
  async delete(): Promise<void> {
    const transaction = (await this.db()).transaction(['streams', 'streamPlaces', ...CONTENTS], 'readwrite');
    await Promise.all([
      transaction.objectStore('streams').delete(this.id),
      transaction.objectStore('streamPlaces').delete(this.id),
      ...CONTENTS.map((store) => transaction.objectStore(store).delete(startingWith(this.id))),
      transaction.done,
    ]);
    this.deletions.dispatchEvent(new Event(this.id));
    this.tabs.announce('stream', this.id);
  }

  /** One transaction: all that `change` writes is kept, with the record that it returns, or nothing is. */
  private async write(
    change: (
      stream: StoredStream | undefined,
      transaction: Transaction,
    ) => StoredStream | Promise<StoredStream>,
  ): Promise<StoredStream> {
    const transaction = (await this.db()).transaction(['streams', ...CONTENTS], 'readwrite', {
      durability: 'strict',
    });
    const put = async () => {
      const changed = await change(await transaction.objectStore('streams').get(this.id), transaction);
      await transaction.objectStore('streams').put(changed);
      return changed;
    };
    const stream = await committed(transaction, put());
    this.tabs.announce('stream', this.id);
    return stream;
  }
}
