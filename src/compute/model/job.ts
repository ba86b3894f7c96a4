import { createEndpoint, transfer, type Remote } from 'comlink';
import type { Model } from '../../ml/model';
import type { PersistentWorker } from '../persistent-worker';
import type { Lease, WorkerPool } from '../pool';
import type { Lead } from './lead';

interface Work {
  pool: WorkerPool;
  signal: AbortSignal;
}

/** Starts a lead, and with `helped` a helper on every core. They talk directly, not through the page. */
export function withLead<T>(
  { pool, signal }: Work,
  { helped }: { helped: boolean },
  job: (lead: Remote<Lead>) => Promise<T>,
): Promise<T> {
  const lease: Lease = {
    worker: 'model-helper',
    lead: 'model-lead',
    count: helped ? pool.size : 0,
    atOnce: !helped,
    signal,
  };
  return pool.run<Lead, T>(lease, async ([lead, ...helpers]) => {
    const ports = await Promise.all(helpers.map((helper) => helper[createEndpoint]()));
    await lead!.join(transfer(ports, ports));
    return job(lead!);
  });
}

/** A lead that works alone, and stays from job to job until `signal` aborts. */
export const persistentLead = (
  { pool, signal }: Work,
  prepare: (lead: Remote<Lead>) => Promise<void>,
): PersistentWorker<Lead> =>
  pool.persistent<Lead>('model-lead', {
    prepare: (lead) => lead.join([]).then(() => prepare(lead)),
    life: signal,
  });

export const modelToFile = (work: Work, model: Model): Promise<Blob> =>
  withLead(work, { helped: false }, (lead) => lead.toFile(model));

export const modelFromFile = (work: Work, file: Blob): Promise<Model> =>
  withLead(work, { helped: false }, (lead) => lead.fromFile(file));
