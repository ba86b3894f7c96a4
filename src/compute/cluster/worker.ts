import type { NumericBatch } from '../../engine/numeric-batches';
import { Clusterer } from '../../ml/cluster/clusterer';
import type { Scale } from '../../ml/projection/scaling';
import { handBack } from '../deal';

export class ClusterWorker extends Clusterer {
  /** Adds a batch to the shard, and answers with its row ids. */
  take(first: number, batch: NumericBatch, scales: readonly Scale[]) {
    this.add(first, batch.columns, scales);
    return handBack(batch, batch.rowIds.slice());
  }
}
