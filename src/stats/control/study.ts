// A capability study: the indices, the share out of specification, and what its two plots draw.
import { DEFAULT_SEED, Random } from '../random';
import { fitBoxCox } from './box-cox';
import {
  expectedOutside,
  normalIndices,
  observedOutside,
  percentileIndices,
  type Indices,
  type Shares,
  type Specification,
} from './capability';
import { withinDegrees, withinSigma, type SpreadKind } from './estimate';
import { fitCurve, histogram, type Histogram } from './histogram';
import { moments, varies } from './moments';
import { probabilityPlot, testNormality, type Normality } from './normality';
import { pick, type Points } from './points';

export const METHODS = ['normal', 'box-cox', 'percentile'] as const;
export const INTERVALS = ['effective', 'n-1'] as const;
type Method = (typeof METHODS)[number];

/** The normality test and the Box-Cox power use a sample of this size. Everything else uses every value. */
export const SHAPE_SAMPLE = 10_000;
const PLOTTED_QUANTILES = 300;

export interface Study {
  count: number;
  mean: number;
  /** In the units of the readings, whatever the method. */
  within: number;
  overall: number;
  indices: Indices;
  observed: Shares;
  /** From the overall spread. The percentile method expects nothing. */
  expected?: Shares;
  /** Of the transformed values, where there is a Box-Cox `lambda`. */
  normality: Normality;
  lambda?: number;
  histogram: Histogram;
  /** The fitted distribution, in counts for each bin. */
  curve?: { x: number[]; y: number[] };
  /** Each value's normal score by its rank (`z`) and by the fitted distribution (`fitted`). */
  probability: { value: number[]; z: number[]; fitted: number[] };
}

export type StudyProblem = 'too-few-values' | 'no-variation' | 'not-positive';

/** The subgroups again, of transformed readings. */
function regroup(points: Points, readings: Float64Array): Points {
  if (readings.length === points.size.length) return { ...points, value: readings };
  const [range, deviation] = [points.range.slice(), points.deviation.slice()];
  let start = 0;
  points.size.forEach((size, index) => {
    const subgroup = readings.subarray(start, (start += size));
    range[index] = subgroup.reduce((a, b) => Math.max(a, b)) - subgroup.reduce((a, b) => Math.min(a, b));
    deviation[index] = moments(subgroup).deviation;
  });
  return { ...points, range, deviation };
}

function mapLimits({ lsl, usl, target }: Specification, transform: (value: number) => number): Specification {
  const [low, high, aim] = [lsl, usl, target ?? ((lsl ?? NaN) + (usl ?? NaN)) / 2].map((limit) =>
    limit === undefined || Number.isNaN(limit) ? undefined : transform(limit),
  );
  return { lsl: low, usl: high, target: aim };
}

export interface StudyRequest extends Specification {
  method: Method;
  /** With `n-1`, the short-term sigma counts as a standard deviation of all values, as in R's qcc. */
  intervals?: (typeof INTERVALS)[number];
}

/** `readings` are those of `points`, subgroup after subgroup. */
export function studyCapability(
  request: StudyRequest,
  points: Points,
  readings: Float64Array,
  kind: SpreadKind,
): Study | StudyProblem {
  const count = readings.length;
  if (count < 2) return 'too-few-values';
  const sorted = readings.toSorted();
  const { mean, deviation: overall } = moments(readings);
  if (!varies(mean, overall)) return 'no-variation';
  const lowest = Math.min(sorted[0]!, request.lsl ?? 1, request.usl ?? 1, request.target ?? 1);
  if (request.method === 'box-cox' && lowest <= 0) return 'not-positive';

  const sample = pick(sorted, new Random(DEFAULT_SEED).sample(count, SHAPE_SAMPLE));
  const boxCox = request.method === 'box-cox' ? fitBoxCox(sample) : undefined;
  const transform = boxCox?.transform ?? ((value: number) => value);
  const raw = { count, mean, overall, within: withinSigma(points, kind) };
  const fit = boxCox ? transformedSpread(points, readings.map(transform), kind) : raw;
  const limits = mapLimits(request, transform);
  const score = (value: number) => (transform(value) - fit.mean) / fit.overall;

  const bins = histogram(sorted);
  const plot = probabilityPlot(sorted, PLOTTED_QUANTILES);
  const degrees = request.intervals === 'n-1' ? undefined : withinDegrees(points, kind);
  const isFitted = request.method !== 'percentile';
  return {
    ...raw,
    indices: isFitted
      ? normalIndices(limits, { ...fit, withinDegrees: degrees })
      : percentileIndices(request, sorted),
    observed: observedOutside(request, readings),
    expected: isFitted ? expectedOutside(limits, fit.mean, fit.overall) : undefined,
    normality: testNormality(sample.map(transform)),
    lambda: boxCox?.lambda,
    histogram: bins,
    curve: isFitted ? fitCurve(bins, count, score) : undefined,
    probability: { ...plot, fitted: plot.value.map(score) },
  };
}

function transformedSpread(points: Points, readings: Float64Array, kind: SpreadKind) {
  const { mean, deviation: overall } = moments(readings);
  return { count: readings.length, mean, overall, within: withinSigma(regroup(points, readings), kind) };
}
