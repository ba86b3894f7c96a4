import type { StreamFile } from '../storage/stream-records';
import { digestOf, openingDigests, WINDOW_BYTES } from './digest';
import type { Place } from './places';

const READ_TRIES = 20;

type Mark = Pick<StreamFile, 'offset' | 'head' | 'tail'>;

/** The file went away, shrank or is locked. The next look tries again. */
export class UnreadableError extends Error {}

/** A file as one look found it. Bytes that are added later are left for the next. */
export class FileSnapshot {
  readonly name: string;
  readonly size: number;
  readonly modified: number;
  private opening?: Promise<{ bytes: Uint8Array; digests: Uint32Array }>;
  /** A file is compared at the same offset with each of its copies. */
  private lastMark?: Mark;

  constructor(
    private file: File,
    private readonly place: Place,
  ) {
    [this.name, this.size, this.modified] = [file.name, file.size, file.lastModified];
  }

  /** A browser refuses to read a `File` that has been written to since, which a busy log always has. */
  async read(from: number, to: number): Promise<Uint8Array<ArrayBuffer>> {
    const end = Math.min(to, this.size);
    for (let tries = 0; tries < READ_TRIES; tries++) {
      const buffer = await this.file
        .slice(from, end)
        .arrayBuffer()
        .catch(() => undefined);
      if (buffer) return new Uint8Array(buffer);
      const fresh = await this.place.file(this.name);
      if (!fresh || fresh.size < this.size) break;
      this.file = fresh;
    }
    throw new UnreadableError(this.name);
  }

  head(): Promise<{ bytes: Uint8Array; digests: Uint32Array }> {
    return (this.opening ??= this.read(0, WINDOW_BYTES).then((bytes) => ({
      bytes,
      digests: openingDigests(bytes),
    })));
  }

  /** What identifies the bytes before `offset`. */
  async markAt(offset: number): Promise<Mark> {
    if (this.lastMark?.offset === offset) return this.lastMark;
    const { bytes, digests } = await this.head();
    const tail =
      offset <= bytes.length ? bytes.subarray(0, offset) : await this.read(offset - WINDOW_BYTES, offset);
    this.lastMark = { offset, head: digests[Math.min(offset, WINDOW_BYTES)]!, tail: digestOf(tail) };
    return this.lastMark;
  }

  /** Whether it still begins with all that was read from `known`. */
  async continues(known: StreamFile): Promise<boolean> {
    if (known.offset > this.size) return false;
    const { head, tail } = await this.markAt(known.offset);
    return head === known.head && tail === known.tail;
  }

  /** Those of the files that it may be, going by its first bytes alone. */
  async resembled(files: Iterable<StreamFile>): Promise<StreamFile[]> {
    const { digests } = await this.head();
    return [...files].filter(
      ({ offset, head }) => offset > 0 && digests[Math.min(offset, WINDOW_BYTES)] === head,
    );
  }
}
