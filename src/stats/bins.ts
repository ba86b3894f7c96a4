export interface Bins {
  start: number;
  width: number;
  count: number;
}

/** Below this, a double loses digits. */
const NARROWEST = 1e-307;

/** About `wanted` equal bins with round edges that cover `min` to `max`. Whole numbers never get a bin narrower than 1. */
export function niceBins(min: number, max: number, wanted: number, wholeNumbers = false): Bins {
  // Halves, here and below, since the distance from -1e308 to 1e308 is no double.
  const rough = max === min ? 1 : Math.max(NARROWEST, ((max / 2 - min / 2) / wanted) * 2);
  const power = 10 ** Math.floor(Math.log10(rough));
  const nice = power * ([1, 2, 5].find((step) => step * power * Math.SQRT2 >= rough) ?? 10);
  const width = wholeNumbers ? Math.max(1, nice) : nice;
  const start = Math.max(-Number.MAX_VALUE, Math.floor(min / width + EDGE_SLACK) * width);
  return { start, width, count: binOf(max, { start, width }) + 1 };
}

/** Counted from 0. */
export const binOf = (value: number, { start, width }: Omit<Bins, 'count'>): number =>
  Math.floor((value / 2 - start / 2) / (width / 2) + EDGE_SLACK);

/** 0.3 / 0.1 is a hair under 3. This much of a bin puts a value that lies on an edge into the bin that starts there. */
export const EDGE_SLACK = 1e-9;
