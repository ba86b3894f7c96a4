export interface Bins {
  start: number;
  width: number;
  count: number;
}

/** About `wanted` equal bins with round edges that cover `min` to `max`. Whole numbers never get a bin narrower than 1. */
export function niceBins(min: number, max: number, wanted: number, wholeNumbers = false): Bins {
  const rough = (max - min) / wanted || 1;
  const power = 10 ** Math.floor(Math.log10(rough));
  const nice = power * ([1, 2, 5].find((step) => step * power * Math.SQRT2 >= rough) ?? 10);
  const width = wholeNumbers ? Math.max(1, nice) : nice;
  const start = Math.floor(min / width + EDGE_SLACK) * width;
  return { start, width, count: Math.floor((max - start) / width + EDGE_SLACK) + 1 };
}

/** 0.3 / 0.1 is a hair under 3. This much of a bin puts a value that lies on an edge into the bin that starts there. */
export const EDGE_SLACK = 1e-9;
