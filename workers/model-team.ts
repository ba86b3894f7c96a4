import { createEndpoint, transfer, type Remote } from 'comlink';
import { keptWorker, type KeptWorker } from './kept-worker';
import type { Lead } from './model-lead';
import { poolSize, withWorkers } from './pool';

const spawnLead = () => new Worker(new URL('./model-lead.ts', import.meta.url), { type: 'module' });

/** Starts a lead, and with `helped` a helper on every core. They talk directly, not through the page. */
export function withLead<T>(
  { signal, helped }: { signal: AbortSignal; helped: boolean },
  job: (lead: Remote<Lead>) => Promise<T>,
): Promise<T> {
  const lease = {
    signal,
    count: helped ? poolSize() : 0,
    atOnce: !helped,
    spawn: () => new Worker(new URL('./model-helper.ts', import.meta.url), { type: 'module' }),
    spawnLead,
  };
  return withWorkers<Lead, T>(lease, async ([lead, ...helpers]) => {
    const ports = await Promise.all(helpers.map((helper) => helper[createEndpoint]()));
    await lead!.join(transfer(ports, ports));
    return job(lead!);
  });
}

/** A lead that works alone, and stays from job to job. */
export function keptLead(
  life: AbortSignal,
  prepare: (lead: Remote<Lead>) => Promise<void>,
): KeptWorker<Lead> {
  return keptWorker<Lead>({
    spawn: spawnLead,
    prepare: (lead) => lead.join([]).then(() => prepare(lead)),
    life,
  });
}
