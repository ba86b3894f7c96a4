import { formatBytes, formatCount } from '../../lib/format';
import { bytesOf, passingChunks, type Chunks } from '../bytes';
import { LIMITS } from '../limits';
import { joinBytes, type Source } from '../source';
import { canSeek, textChunks } from './encoding';
import { LF } from './kernel';
import type { Layout } from './layout';
import { reorderingAt, type Reordering } from './reorder';
import { Scanner } from './scanner';

/** The records that begin from `start` and before `end`. The first is on `line`. */
export interface Span {
  start: number;
  end: number;
  line: number;
}

const CR = 13;
const LEAST_FILL = 1 << 20;
const LARGE_FILE = 8 * LEAST_FILL;

export function rowTooLong(line: number): Error {
  return new Error(
    `The row on line ${formatCount(line)} is over the limit of ${formatBytes(LIMITS.rowBytes)}. ` +
      'Look there for a quote that is never closed, or for a value too large for a table.',
  );
}

/** Walks over a span: `while (await records.fill()) while ((count = records.nextBlock())) …`. */
export class Records {
  readonly scanner: Scanner;
  /** Where the next block starts. */
  nextLine: number;
  offset: number;

  private buffer = new Uint8Array();
  private blockLine = 0;
  private readonly chunks: Chunks;
  private readonly end: number;
  private readonly reorderings?: Reordering[];
  private isDrained = false;

  constructor(source: Source, layout: Layout, { start, end, line }: Span) {
    this.scanner = new Scanner(layout, layout.names.length);
    const { encoding } = layout;
    const isLargeAndPlain = source.size > LARGE_FILE && canSeek(source, encoding);
    this.chunks = isLargeAndPlain ? passingChunks(source.blob, start) : textChunks(source, encoding, start);
    this.offset = start;
    this.end = end;
    this.reorderings = layout.reorderings;
    this.nextLine = line;
  }

  async fill(): Promise<boolean> {
    if (this.isDrained || this.offset >= this.end) {
      await this.chunks.return();
      return false;
    }
    const rest = this.scanner.bytes.subarray(this.scanner.next);
    if (rest.length > LIMITS.rowBytes) throw rowTooLong(this.nextLine);
    this.buffer.set(rest);
    let length = rest.length;
    while (length < rest.length + LEAST_FILL && !this.isDrained) {
      const { value } = await this.chunks.next();
      if (value) length = this.append(value, length);
      else this.isDrained = true;
    }
    this.scanner.load(this.buffer.subarray(0, length), this.isDrained);
    return true;
  }

  private append(chunk: Uint8Array, at: number): number {
    const end = at + chunk.length;
    if (end > this.buffer.length) this.buffer = joinBytes([this.buffer, new Uint8Array(end)]);
    this.buffer.set(chunk, at);
    return end;
  }

  /** Scans up to `most` records that start before the offset `until`. None means that it is time to fill. */
  nextBlock(most: number, until: number): number {
    const { scanner } = this;
    const from = scanner.next;
    const count = scanner.scan(most, from + Math.min(until, this.end) - this.offset);
    this.blockLine = this.nextLine;
    this.nextLine += scanner.lines;
    this.offset += scanner.next - from;
    for (let record = 0; this.reorderings && record < count; record++) {
      const reordering = reorderingAt(this.reorderings, this.lineOf(record));
      if (reordering) scanner.reorder(record, reordering);
    }
    return count;
  }

  select(record: number): void {
    this.scanner.select(record);
    if (this.scanner.end - this.scanner.start > LIMITS.rowBytes) throw rowTooLong(this.lineOf(record));
  }

  lineOf(record: number): number {
    return this.blockLine + this.scanner.lineOf(record);
  }
}

/** The first start of a line at or after `offset`. It starts a record too, unless it lies within quotes. */
export async function lineStartFrom(blob: Blob, offset: number): Promise<number> {
  const bytes = await bytesOf(blob.slice(offset - 1, offset + 65_536));
  const end = bytes.findIndex((byte, at) => byte === LF || (byte === CR && bytes[at + 1] !== LF));
  return offset + Math.max(0, end);
}
