// The process that points are judged against: estimated from the baseline, typed in, or some of each.
import { countSigma, estimateProcess, overdispersion } from './estimate';
import { varies } from './moments';
import { isCountChart, type Points, type Process } from './points';
import { limitsAt, standardError, type Design, type Limits } from './series';

/** Figures that were typed in or frozen. Whatever is left out is estimated. */
export interface Given extends Partial<Process> {
  lcl?: number;
  ucl?: number;
  /** np charts: the sample size that `center` is a count out of. */
  size?: number;
}

export interface Standard extends Process {
  /** Typed limits, which stay put whatever the size of a subgroup. */
  lcl?: number;
  ucl?: number;
  /** Whether the baseline had a say. */
  isEstimated: boolean;
}

export type Problem = 'too-few-points' | 'no-subgroups' | 'no-variation' | 'center-outside';

function givenProcess({ chart, sigmas }: Design, given: Given, size: number): Partial<Process> {
  const { lcl = NaN, ucl = NaN } = given;
  const hasBoth = lcl < ucl;
  const line = given.center ?? (hasBoth ? (lcl + ucl) / 2 : undefined);
  if (line === undefined) return { sigma: given.sigma };
  const center = chart === 'np' ? line / (given.size ?? size) : line;
  if (isCountChart(chart)) return { center, sigma: given.sigma ?? countSigma(chart, center) };
  const implied = hasBoth ? (ucl - lcl) / (2 * sigmas * standardError(chart, 1, size)) : undefined;
  return { center, sigma: given.sigma ?? implied };
}

export function findStandard(
  design: Design,
  baseline: Points,
  given: Given,
  size: number,
): Standard | Problem {
  let { center, sigma } = givenProcess(design, given, size);
  const isEstimated = center === undefined || sigma === undefined;
  if (center === undefined || sigma === undefined) {
    if (baseline.value.length < 2) return 'too-few-points';
    const estimate = estimateProcess(design.chart, baseline);
    if (Number.isNaN(estimate.sigma)) return 'no-subgroups';
    center ??= estimate.center;
    sigma ??= estimate.sigma * (design.laney ? overdispersion(design.chart, baseline) : 1);
  }
  if (!varies(center, sigma)) return 'no-variation';
  const standard = { center, sigma, lcl: given.lcl, ucl: given.ucl, isEstimated };
  const limits = standardLimits(design, standard, size);
  return limits.lcl <= limits.center && limits.center <= limits.ucl ? standard : 'center-outside';
}

export function standardLimits(design: Design, standard: Standard, size: number): Limits {
  const { center, lcl, ucl } = limitsAt(design, standard, size);
  return { center, lcl: standard.lcl ?? lcl, ucl: standard.ucl ?? ucl };
}
