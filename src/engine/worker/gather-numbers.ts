import { MessageHeader, MessageReader } from 'apache-arrow';
import { free } from '../../lib/free';
import { BATCH_ROWS, type NumericBatch } from '../numeric-batches';
import type { Statement } from './statement';

/** Copies `count` rows of a chunk, from `from`, to `at` in the batch. */
type Copy = (batch: NumericBatch, at: number, from: number, count: number) => void;

/** Reads an Arrow message of row ids and doubles in place, without the objects of Arrow's own reader. */
function readChunk(chunk: Uint8Array): { rows: number; copy: Copy } {
  const message = new MessageReader(chunk).readMessage(MessageHeader.RecordBatch)!;
  const { length: rows, nodes, buffers } = message.header();
  const body = chunk.byteOffset + chunk.length - message.bodyLength;
  const copy: Copy = ({ rowIds, columns }, at, from, count) => {
    rowIds.set(new Uint32Array(chunk.buffer, body + buffers[1]!.offset + 4 * from, count), at);
    columns.forEach((values, index) => {
      const [validity, data] = buffers.slice(2 * index + 2, 2 * index + 4);
      values.set(new Float64Array(chunk.buffer, body + data!.offset + 8 * from, count), at);
      if (nodes[index + 1]!.nullCount === 0) return;
      const bits = new Uint8Array(chunk.buffer, body + validity!.offset);
      for (let row = from; row < from + count; row++) {
        if (!(bits[row >> 3]! & (1 << (row & 7)))) values[at + row - from] = NaN;
      }
    });
  };
  return { rows, copy };
}

/** Room for `rows` rows, which starts with those of `batch`. */
function resized({ rowIds, columns }: NumericBatch, rows: number): NumericBatch {
  const batch = emptyBatch(columns.length, rows);
  batch.rowIds.set(rowIds.subarray(0, rows));
  columns.forEach((values, index) => batch.columns[index]!.set(values.subarray(0, rows)));
  return batch;
}

const emptyBatch = (width: number, rows: number): NumericBatch => ({
  rowIds: new Uint32Array(rows),
  columns: Array.from({ length: width }, () => new Float64Array(rows)),
});

/** A statement's rows, which are a `uinteger` and `width` doubles, in full batches. It fills any `spares` first. */
export async function* gatherNumbers(
  statement: Statement,
  width: number,
  spares: NumericBatch[],
): AsyncGenerator<NumericBatch, undefined> {
  let batch: NumericBatch | undefined;
  let filled = 0;
  // The first batch grows with its rows: at full length, 2,000 columns would take a gigabyte.
  let isFirst = true;
  for (let chunk; (chunk = await statement.nextChunk());) {
    const { rows, copy } = readChunk(chunk);
    for (let taken = 0; taken < rows;) {
      const count = Math.min(rows - taken, BATCH_ROWS - filled);
      batch ??= spares.pop() ?? emptyBatch(width, isFirst ? count : BATCH_ROWS);
      if (filled + count > batch.rowIds.length)
        batch = resized(batch, Math.min(BATCH_ROWS, 4 * (filled + count)));
      copy(batch, filled, taken, count);
      taken += count;
      filled += count;
      if (filled < BATCH_ROWS) continue;
      yield batch;
      [batch, filled, isFirst] = [undefined, 0, false];
    }
    free(chunk);
  }
  if (batch) yield resized(batch, filled);
}
