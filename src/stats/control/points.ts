export const CHARTS = [
  'individuals',
  'xbar-r',
  'xbar-s',
  'period-means',
  'p',
  'np',
  'c',
  'u',
  'ewma',
  'cusum',
] as const;

export type Chart = (typeof CHARTS)[number];

/** Charts of defective items or of defects, as against measurements. */
export const isCountChart = (chart: Chart): boolean => ['p', 'np', 'c', 'u'].includes(chart);
export const countsItems = (chart: Chart): boolean => chart === 'p' || chart === 'np';
/** Charts whose every point carries the ones before it. */
export const hasMemory = (chart: Chart): boolean => chart === 'ewma' || chart === 'cusum';

/** Baseline points set the limits, later points are only judged, and excluded points are only drawn. */
export const ROLE = { later: 0, baseline: 1, excluded: 2 } as const;

/** The subgroups of one chart, in order. A single reading is a subgroup of one. */
export interface Points {
  /** The mean of the readings, or the count of defects. */
  value: Float64Array;
  /** The number of readings, or of items or units inspected. */
  size: Float64Array;
  range: Float64Array;
  deviation: Float64Array;
  role: Uint8Array;
}

/** What a stable process is taken to be. */
export interface Process {
  /** The mean of one reading, item or unit; on a period-means or c chart, of one point. */
  center: number;
  /** The standard deviation of the same. */
  sigma: number;
}

/** A line with its control limits, one entry a point. NaN where there is nothing to draw. */
export interface Series {
  plotted: Float64Array;
  center: Float64Array;
  lcl: Float64Array;
  ucl: Float64Array;
}

export function emptySeries(length: number): Series {
  const gaps = () => new Float64Array(length).fill(NaN);
  return { plotted: gaps(), center: gaps(), lcl: gaps(), ucl: gaps() };
}

export function slicePoints(points: Points, start: number, end: number): Points {
  return {
    value: points.value.subarray(start, end),
    size: points.size.subarray(start, end),
    range: points.range.subarray(start, end),
    deviation: points.deviation.subarray(start, end),
    role: points.role.subarray(start, end),
  };
}

export function indicesWhere(length: number, holds: (index: number) => boolean): Uint32Array {
  const found = new Uint32Array(length);
  let count = 0;
  for (let index = 0; index < length; index++) if (holds(index)) found[count++] = index;
  return found.subarray(0, count);
}

export function pick(values: Float64Array, indices: Uint32Array): Float64Array {
  const picked = new Float64Array(indices.length);
  for (let at = 0; at < indices.length; at++) picked[at] = values[indices[at]!]!;
  return picked;
}

export function pointsWhere(points: Points, holds: (role: number) => boolean): Points {
  const indices = indicesWhere(points.role.length, (index) => holds(points.role[index]!));
  if (indices.length === points.role.length) return points;
  return {
    value: pick(points.value, indices),
    size: pick(points.size, indices),
    range: pick(points.range, indices),
    deviation: pick(points.deviation, indices),
    role: points.role.filter(holds),
  };
}

/** The median size, which stands for all of them where one figure must be given. */
export const typicalSize = ({ size }: Points): number => size.toSorted()[size.length >> 1]!;
