import { BATCH_ROWS, type NumericBatch } from '../engine/numeric-batches';
import { spreadOf } from '../stats/spread';
import { handBack } from './deal';

// These serve each stack of columns in turn.
const columns: Float64Array[] = [];
let spare: Float64Array | undefined;

export const profileWorker = {
  gather(batch: NumericBatch, index: number, rowCount: number) {
    batch.columns.forEach((values, at) =>
      (columns[at] ??= new Float64Array(rowCount)).set(values, index * BATCH_ROWS),
    );
    return handBack(batch, undefined);
  },

  spreads: (wholeNumbers: boolean[]) =>
    wholeNumbers.map((isWhole, at) => {
      const column = columns[at];
      return column && spreadOf(column, (spare ??= new Float64Array(column.length)), isWhole);
    }),
};

export type ProfileWorker = typeof profileWorker;
