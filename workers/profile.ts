import { expose } from 'comlink';
import { BATCH_ROWS, type NumericBatch } from '../src/engine/numeric-batches';
import { spreadOf } from '../src/stats/spread';
import { handBack } from './deal';

// These serve each column of the table in turn.
let column: Float64Array | undefined;
let spare: Float64Array | undefined;

const api = {
  gather(batch: NumericBatch, index: number, rowCount: number) {
    column ??= new Float64Array(rowCount);
    column.set(batch.columns[0]!, index * BATCH_ROWS);
    return handBack(batch, undefined);
  },

  spread: (wholeNumbers: boolean) =>
    column && spreadOf(column, (spare ??= new Float64Array(column.length)), wholeNumbers),
};

export type ProfileWorker = typeof api;

expose(api);
