import { AsyncByteQueue, RecordBatchStreamWriter, type RecordBatch } from 'apache-arrow';
import { joinBytes } from './source';

/** Batches of one table differ a little in size, so a large stream gets room for the next. */
const LARGE_BYTES = 8e6;
const ROOM_TO_SPARE = 1.05;

let spare: ArrayBuffer | undefined;

/** Takes back a stream that has been read. Fresh memory is slow to touch, so the next one is written over it. */
export function recycleStream({ buffer }: Uint8Array): void {
  spare = buffer as ArrayBuffer;
}

function bufferFor(length: number): ArrayBuffer {
  const used = spare;
  spare = undefined;
  if (used && used.byteLength >= length) return used;
  return new ArrayBuffer(length > LARGE_BYTES ? Math.ceil(length * ROOM_TO_SPARE) : length);
}

/** Notes what Arrow writes, without a copy. */
class Pieces extends AsyncByteQueue {
  readonly written: Uint8Array[] = [];

  override write(piece: Uint8Array): void {
    this.written.push(piece);
  }
}

/** A batch as an Arrow IPC stream. */
export function streamOf(batch: RecordBatch): Uint8Array {
  const pieces = new Pieces();
  new RecordBatchStreamWriter().reset(pieces).writeAll([batch]);
  return joinBytes(pieces.written, bufferFor);
}
