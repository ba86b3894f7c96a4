import type { NumericBatch } from '../engine/numeric-batches';
import { comomentsOf } from '../stats/covariance';
import { doubledRanks, rankCorrelation } from '../stats/ranks';
import { handBack } from './deal';

const ranked: Uint32Array[] = [];
let gathered: Float64Array | undefined;

export const correlationWorker = {
  comoments: (batch: NumericBatch) => handBack(batch, comomentsOf(batch.columns, 'pairwise')),

  /** Takes a batch of the next column to be ranked. Row ids are below `idCount`. */
  gather(batch: NumericBatch, idCount: number) {
    const {
      rowIds,
      columns: [values],
    } = batch;
    gathered ??= new Float64Array(idCount).fill(NaN);
    for (let row = 0; row < rowIds.length; row++) gathered[rowIds[row]!] = values![row]!;
    return handBack(batch, undefined);
  },

  /** Ranks the gathered column, and correlates it with each earlier one and then with itself. */
  rank() {
    const ranks = doubledRanks(gathered!);
    gathered!.fill(NaN);
    ranked.push(ranks);
    return ranked.map((earlier) => rankCorrelation(earlier, ranks));
  },
};

export type CorrelationWorker = typeof correlationWorker;
