import type { Remote } from 'comlink';
import type { Method } from '../../ml/cluster/method';
import type { Partition } from '../../ml/cluster/partition';
import type { OfBatch } from '../../ml/cluster/shard';
import { addTallies, clustersOf, type Clusters } from '../../ml/cluster/tally';
import type { Scale } from '../../ml/projection/scaling';
import { deal, type BatchStream } from '../deal';
import type { WorkerPool } from '../pool';
import type { ClusterWorker } from './worker';

export interface ClusterSource {
  /** Rows without gaps, in the same order and batches every time. */
  stream: BatchStream;
  scales: Scale[];
  method: Method;
  pool: WorkerPool;
  signal: AbortSignal;
  onLoad?: (rows: number) => void;
}

/** A table shared out among workers, each of which also has the sample. */
export interface Session {
  workers: Remote<ClusterWorker>[];
  width: number;
  rows: number;
  /** Batch by batch, in the order in which `gather` returns results. */
  rowIds: Uint32Array[];
  /** Counted in the sample, and only as far as could matter to k. */
  distinctRows: number;
  trialRows: number;
}

export function withSession<T>(source: ClusterSource, job: (session: Session) => Promise<T>): Promise<T> {
  const { method, pool, signal } = source;
  return pool.run<ClusterWorker, T>({ worker: 'cluster', signal }, async (workers) => {
    const { rows, rowIds } = await load(workers, source);
    const parts = await Promise.all(workers.map((worker) => worker.drawSample(rows, method.seed)));
    const [sample] = await Promise.all(workers.map((worker) => worker.adoptSample(parts.flat(), method)));
    return job({ workers, width: source.scales.length, rows, rowIds, ...sample! });
  });
}

async function load(workers: Remote<ClusterWorker>[], { stream, scales, signal, onLoad }: ClusterSource) {
  let rows = 0;
  const rowIds = await deal(stream, { workers, signal }, (worker, batch) => {
    const first = rows;
    rows += batch.rowIds.length;
    onLoad?.(rows);
    return worker.take(first, batch, scales);
  });
  return { rows, rowIds };
}

/** Asks every worker, and puts the answers in the order of the batches. */
export async function gather<T>(
  { workers }: Session,
  ask: (worker: Remote<ClusterWorker>) => Promise<OfBatch<T>[]>,
): Promise<T[]> {
  const answers = await Promise.all(workers.map(ask));
  return answers
    .flat()
    .sort((a, b) => a.first - b.first)
    .map(({ value }) => value);
}

/** One assignment pass over every row. */
export async function labelAll(session: Session, partition: Partition): Promise<Clusters> {
  const tallies = await gather(session, (worker) => worker.label(partition));
  return clustersOf(addTallies(tallies), partition.centres, session.width);
}
