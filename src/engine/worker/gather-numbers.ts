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
      const [validity, data] = buffers.slice(2 * index + 2);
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

/** A statement's rows, which are a `uinteger` and `width` doubles, in full batches. It fills any `spares` first. */
export async function* gatherNumbers(
  statement: Statement,
  width: number,
  spares: NumericBatch[],
): AsyncGenerator<NumericBatch, undefined> {
  let batch: NumericBatch | undefined;
  let filled = 0;
  for (let chunk; (chunk = await statement.nextChunk());) {
    const { rows, copy } = readChunk(chunk);
    for (let taken = 0; taken < rows;) {
      batch ??= spares.pop() ?? {
        rowIds: new Uint32Array(BATCH_ROWS),
        columns: Array.from({ length: width }, () => new Float64Array(BATCH_ROWS)),
      };
      const count = Math.min(rows - taken, BATCH_ROWS - filled);
      copy(batch, filled, taken, count);
      taken += count;
      filled += count;
      if (filled < BATCH_ROWS) continue;
      yield batch;
      [batch, filled] = [undefined, 0];
    }
    free(chunk);
  }
  if (!batch) return;
  const columns = batch.columns.map((values) => values.slice(0, filled));
  yield { rowIds: batch.rowIds.slice(0, filled), columns };
}
