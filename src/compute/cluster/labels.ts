import { nextTask } from '../../lib/next-task';
import { shareOut } from '../../lib/share-out';
import type { Partition } from '../../ml/cluster/partition';
import { meanAgreement, type Agreement } from '../../ml/cluster/stability';
import { gather, labelAll, type Session } from './session';

export const RESAMPLES = 10;
const BATCHES_A_TASK = 16;

export interface Labelling {
  rowIds: Uint32Array;
  /** The number of each row's cluster. */
  clusters: Uint8Array;
  stability: Agreement;
}

/** Gives every row the number of its label, and tests how well the partition survives resampling. */
export async function labelRows(
  session: Session,
  partition: Partition,
  numbers: number[],
): Promise<Labelling> {
  await labelAll(session, partition);
  const parts = await gather(session, (worker) => worker.numbered(numbers));
  const rounds = Array.from({ length: RESAMPLES }, (_, round) => round);
  const agreements = await shareOut(session.workers, rounds, (worker, round) =>
    worker.resample(partition, round),
  );
  const [rowIds, clusters] = [new Uint32Array(session.rows), new Uint8Array(session.rows)];
  let filled = 0;
  for (const [batch, part] of parts.entries()) {
    // Joining millions of rows at one go would hold up the page.
    if (batch % BATCHES_A_TASK === 0) await nextTask();
    rowIds.set(session.rowIds[batch]!, filled);
    clusters.set(part, filled);
    filled += part.length;
  }
  return { rowIds, clusters, stability: meanAgreement(agreements) };
}
