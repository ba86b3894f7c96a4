import { transfer } from 'comlink';
import type { Loss } from './dense-kernel';
import type { Split } from './evaluation/splits';
import { lossShard, type Piece } from './linear/loss-shard';
import { buffersIn, type Frame, type FrameColumn } from './pipeline/frame';
import { fitPipeline, scorerOf, type Pipeline, type Problem, type Recipe } from './pipeline/pipeline';
import { boostShard, type BoostJob, type Division, type Settlement } from './trees/boost-shard';
import { treeGrower, type GrowerJob } from './trees/grower';
import type { Histogram } from './trees/histogram';
import type { Callable } from './worker-group';

interface Jobs {
  trees?: ReturnType<typeof treeGrower>;
  boosting?: ReturnType<typeof boostShard>;
  loss?: ReturnType<typeof lossShard>;
  score?: ReturnType<typeof scorerOf>;
  trials?: Problem;
}

/** One worker's side of a fit. It has one job at a time: each `start…` lets go of the last job's memory. */
export class Helper {
  #job: Jobs = {};

  startTrees(job: GrowerJob) {
    this.#job = { trees: treeGrower(job) };
  }

  growTree(index: number) {
    return this.#job.trees!(index);
  }

  startBoosting(job: BoostJob) {
    this.#job = { boosting: boostShard(job) };
  }

  /** This and `divide` answer in `out`, which travels to and fro, since fresh memory is slow to touch. */
  startBoostedTree(settlements: Settlement[], output: number, out: Histogram) {
    this.#job.boosting!.startTree(settlements, output, out);
    return transfer(out, [out.buffer]);
  }

  divide(divisions: Division[], out: Histogram) {
    this.#job.boosting!.divide(divisions, out);
    return transfer(out, [out.buffer]);
  }

  startLoss(rowCounts: number[], width: number, outputs: number) {
    this.#job = { loss: lossShard(rowCounts, width, outputs) };
  }

  addPiece(piece: Piece) {
    this.#job.loss!.add(piece);
  }

  evaluateLoss(point: Float64Array, loss: Loss, every: number) {
    return this.#job.loss!.evaluate(point, loss, every);
  }

  startScoring(pipeline: Pipeline) {
    this.#job = { score: scorerOf(pipeline) };
  }

  score(frame: Frame) {
    return this.#job.score!(frame);
  }

  /** Scores the frame once for each swap, with that one column replaced. */
  scoreSwapped(frame: Frame, swaps: [at: number, column: FrameColumn][]) {
    return swaps.map((swap) => this.score({ ...frame, columns: frame.columns.with(...swap) }));
  }

  /** As `score`, and hands the frame back to be filled again. */
  scoreLent(frame: Frame) {
    const outputs = this.score(frame);
    return transfer({ outputs, frame }, [outputs.buffer, ...buffersIn(frame)]);
  }

  startTrials(problem: Problem) {
    this.#job = { trials: problem };
  }

  /** Fits alone on a split's training rows, and scores its other rows. */
  async runTrial(recipe: Recipe, { train, test }: Split, seed: number) {
    const problem = this.#job.trials!;
    const pipeline = await fitPipeline(problem, train, recipe, { seed, workers: [new Helper()] });
    return new Float32Array(scorerOf(pipeline)(problem.frame, test));
  }
}

export type FitWorker = Callable<Helper>;

/** The workers that share a fit. The result must not depend on how many they are. */
export type WorkerGroup = readonly FitWorker[];
