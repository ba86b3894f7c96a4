import { transfer, type Remote } from 'comlink';
import type { ControlWorker } from '../../compute/control-worker';
import type { Table } from '../../engine/table';
import type { RunContext } from '../../runtime/context';
import type { Analysis, Request } from '../../stats/control/analyse';

/** Uses the request's arrays up. */
export type Analyser = (request: Request) => Promise<Analysis>;

function analyseIn(worker: Remote<ControlWorker>, request: Request): Promise<Analysis> {
  const arrays = Object.values({ ...request.points, ...request.capability?.readings });
  return worker.analyse(
    transfer(
      request,
      arrays.map(({ buffer }) => buffer as ArrayBuffer),
    ),
  );
}

function ownWorker(pool: RunContext['pool']) {
  const life = new AbortController();
  return { run: pool.persistent<ControlWorker>('control', { life: life.signal }), close: () => life.abort() };
}

/** A live table's chart has a worker of its own, so that a batch neither starts one nor waits for a model to train. */
export function analyserFor(
  input: Table,
  { keep, pool, signal }: Pick<RunContext, 'keep' | 'pool' | 'signal'>,
): Analyser {
  if (input.live)
    return (request) =>
      keep('worker', () => ownWorker(pool)).run((worker) => analyseIn(worker, request), signal);
  return (request) =>
    pool.run<ControlWorker, Analysis>({ worker: 'control', count: 1, signal }, ([worker]) =>
      analyseIn(worker!, request),
    );
}
