import { moments, pick, spread, tally } from '../../lib/arrays';
import type { HeldOut } from './held-out';

const MOST_POINTS = 1500;
const BARS = 41;
const REACH_IN_SDS = 4;

/** What a regression's charts need: some rows to plot, and a histogram of all residuals whose end bars hold the tails. */
export function describeErrors({ y, model }: HeldOut) {
  const shown = spread(y.length, MOST_POINTS);
  const residuals = y.map((actual, row) => actual - model.predicted[row]!);
  const { mean, sd } = moments(residuals);
  const width = (2 * REACH_IN_SDS * (sd || 1)) / BARS;
  const start = mean - (width * BARS) / 2;
  const bars = residuals.map((residual) =>
    Math.max(0, Math.min(BARS - 1, Math.floor((residual - start) / width))),
  );
  return {
    actual: [...pick(y, shown)],
    predicted: [...pick(model.predicted, shown)],
    histogram: [...tally(bars, BARS)].map((rows, bar) => ({ residual: start + (bar + 0.5) * width, rows })),
  };
}
