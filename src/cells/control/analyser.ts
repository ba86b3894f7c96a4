import { transfer, type Remote } from 'comlink';
import type { ControlWorker } from '../../../workers/control';
import { keptWorker } from '../../../workers/kept-worker';
import { withWorkers } from '../../../workers/pool';
import type { Table } from '../../engine/table';
import type { Analysis, Request } from '../../stats/control/analyse';
import type { RunContext } from '../contract';

/** Uses the request's arrays up. */
export type Analyser = (request: Request) => Promise<Analysis>;

const spawn = () => new Worker(new URL('../../../workers/control.ts', import.meta.url), { type: 'module' });

function analyseIn(worker: Remote<ControlWorker>, request: Request): Promise<Analysis> {
  const arrays = Object.values({ ...request.points, ...request.capability?.readings });
  return worker.analyse(
    transfer(
      request,
      arrays.map(({ buffer }) => buffer as ArrayBuffer),
    ),
  );
}

function lastingWorker() {
  const life = new AbortController();
  return { run: keptWorker<ControlWorker>({ spawn, life: life.signal }), close: () => life.abort() };
}

/** A live table's chart has a worker of its own, so that a batch neither starts one nor waits for a model to train. */
export function analyserFor(input: Table, { keep, signal }: Pick<RunContext, 'keep' | 'signal'>): Analyser {
  if (input.live)
    return (request) => keep('worker', lastingWorker).run((worker) => analyseIn(worker, request), signal);
  return (request) =>
    withWorkers<ControlWorker, Analysis>({ spawn, count: 1, signal }, ([worker]) =>
      analyseIn(worker!, request),
    );
}
