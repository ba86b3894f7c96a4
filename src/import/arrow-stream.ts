import { AsyncByteQueue, RecordBatchStreamWriter, type RecordBatch } from 'apache-arrow';

/** Batches of one table differ a little in size, so a large stream gets room for the next. */
const LARGE_BYTES = 8e6;
const ROOM_TO_SPARE = 1.05;

let spare: ArrayBufferLike | undefined;

/** Takes back a stream that has been read. Fresh memory is slow to touch, so the next one is written over it. */
export function recycleStream({ buffer }: Uint8Array): void {
  spare = buffer;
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
  const length = pieces.written.reduce((sum, piece) => sum + piece.length, 0);
  const room = length > LARGE_BYTES ? Math.ceil(length * ROOM_TO_SPARE) : length;
  const stream = new Uint8Array(
    spare && spare.byteLength >= length ? spare : new ArrayBuffer(room),
    0,
    length,
  );
  spare = undefined;
  let at = 0;
  for (const piece of pieces.written) {
    stream.set(piece, at);
    at += piece.length;
  }
  return stream;
}
