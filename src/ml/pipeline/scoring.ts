import { transfer } from 'comlink';
import { argMax, ranges, type Numbers } from '../../lib/arrays';
import { shareOut } from '../../lib/share-out';
import { type FitWorker, type WorkerGroup } from '../helper';
import { askAll } from '../worker-group';
import { buffersIn, takeRows, type Frame, type FrameColumn } from './frame';
import type { Pipeline } from './pipeline';

const CHUNK_ROWS = 32_768;
const LEAST_CHUNK_ROWS = 1024;
const COLUMNS_PER_SWAP = 50;

/** Scores frames with one pipeline, on all the workers. A row's result does not depend on its neighbours. */
export async function parallelScorer(workers: WorkerGroup, pipeline: Pipeline) {
  await askAll(workers, (worker) => worker.startScoring(pipeline));
  return {
    /** Scores a frame for each task. The frames are made only as workers come free. */
    each<Task, T>(
      tasks: Task[],
      frameOf: (task: Task) => Frame,
      use: (outputs: Float64Array, task: Task) => T,
    ) {
      return shareOut(workers, tasks, async (worker, task) => use(await worker.score(frameOf(task)), task));
    },

    /** Scores `frame` for each task, with one column swapped. A wide frame is slow to send, so it serves several. */
    async swapped<Task, T>(
      frame: Frame,
      tasks: Task[],
      swapOf: (task: Task) => [at: number, column: FrameColumn],
      use: (outputs: Float64Array) => T,
    ) {
      const lots = ranges(tasks.length, Math.ceil(frame.columns.length / COLUMNS_PER_SWAP));
      const results = await shareOut(workers, lots, async (worker, [from, to]) =>
        (await worker.scoreSwapped(frame, tasks.slice(from, to).map(swapOf))).map(use),
      );
      return results.flat();
    },

    /** Scores `rows` a chunk at a time. `use` is told where in `rows` each chunk starts. */
    async chunks(frame: Frame, rows: Uint32Array, use: (outputs: Float64Array, from: number) => void) {
      const size = Math.min(CHUNK_ROWS, Math.max(LEAST_CHUNK_ROWS, Math.ceil(rows.length / workers.length)));
      const spares = new Map<FitWorker, Frame>();
      await shareOut(workers, ranges(rows.length, size), async (worker, [from, to]) => {
        const chunk = takeRows(frame, rows.subarray(from, to), spares.get(worker));
        const scored = await worker.scoreLent(transfer(chunk, buffersIn(chunk)));
        spares.set(worker, scored.frame);
        use(scored.outputs, from);
      });
    },
  };
}

export type ParallelScorer = Awaited<ReturnType<typeof parallelScorer>>;

/** The best few answers for each row: a number, or class numbers with their probabilities. */
export class Answers {
  readonly values: Numbers[];
  readonly chances: Numbers[];

  constructor(
    rows: number,
    private readonly classes: number,
    ranks: number,
  ) {
    const columns = (length: number) =>
      Array.from({ length }, () => new (classes ? Float32Array : Float64Array)(rows));
    this.values = columns(Math.min(ranks, classes || 1));
    this.chances = columns(Math.min(ranks, classes));
  }

  /** Uses `outputs` up. */
  record(rows: Uint32Array, outputs: Float64Array): void {
    const { classes, values, chances } = this;
    for (let at = 0; at < outputs.length / (classes || 1); at++) {
      if (!classes) values[0]![rows[at]!] = outputs[at]!;
      for (let rank = 0; rank < chances.length; rank++) {
        const label = argMax(outputs, at * classes, classes);
        values[rank]![rows[at]!] = label;
        chances[rank]![rows[at]!] = outputs[at * classes + label]!;
        outputs[at * classes + label] = -1;
      }
    }
  }
}
