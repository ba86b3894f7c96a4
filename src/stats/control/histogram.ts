import { niceBins } from '../bins';
import { normalDensity } from '../distributions';

const MOST_BINS = 40;
const CURVE_POINTS = 120;

export interface Histogram {
  /** The left edge of the first bin. */
  start: number;
  width: number;
  counts: number[];
}

function smallestStep(sorted: Float64Array): number {
  let smallest = Infinity;
  for (let index = 1; index < sorted.length; index++) {
    const step = sorted[index]! - sorted[index - 1]!;
    if (step > 0 && step < smallest) smallest = step;
  }
  return smallest;
}

/** Bins span whole steps of the gauge. Otherwise rounded readings would draw a comb. */
export function histogram(sorted: Float64Array): Histogram {
  const [lowest, span] = [sorted[0]!, sorted.at(-1)! - sorted[0]!];
  const wanted = niceBins(0, span, Math.min(MOST_BINS, Math.sqrt(sorted.length) + 1)).width;
  const step = Math.min(span / 2, Math.max(smallestStep(sorted), span * 1e-9));
  const width = step * Math.max(1, Math.round(wanted / step));
  const start = lowest - step / 2;
  const counts = new Array<number>(Math.floor((span + step / 2) / width) + 1).fill(0);
  for (let index = 0; index < sorted.length; index++) {
    counts[Math.min(counts.length - 1, Math.floor((sorted[index]! - start) / width))]!++;
  }
  return { start, width, counts };
}

/** The counts that the bins would hold if `score` of a value were standard normal. */
export function fitCurve(
  { start, width, counts }: Histogram,
  total: number,
  score: (value: number) => number,
) {
  const step = ((counts.length + 4) * width) / CURVE_POINTS;
  const x = Array.from({ length: CURVE_POINTS + 1 }, (_, index) => start - 2 * width + index * step);
  const slope = (at: number) => (score(at + step / 2) - score(at - step / 2)) / step;
  return { x, y: x.map((at) => total * width * normalDensity(score(at)) * slope(at) || 0) };
}
