/** Rows on their way to a worker. A gap is NaN. */
export interface NumericBatch {
  rowIds: Uint32Array<ArrayBuffer>;
  columns: Float64Array<ArrayBuffer>[];
}

/** Fresh memory is slow to touch, so `recycle` takes back a batch that has been read, to be filled again. */
export type NumbersHandler = (
  batch: NumericBatch,
  stream: { index: number; recycle: (batch: NumericBatch) => void },
) => void | Promise<void>;

/** Every batch but the last has this many rows, so sums taken batch by batch are the same for any number of workers. */
export const BATCH_ROWS = 65_536;

/** For `Comlink.transfer`. */
export const buffersOf = ({ rowIds, columns }: NumericBatch): ArrayBuffer[] =>
  [rowIds, ...columns].map((array) => array.buffer);
