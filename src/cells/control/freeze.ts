import { periodOf } from './plan';
import { centerOf, isJudged, type ControlResult } from './result';
import type { ControlSpec } from './spec';

/** The options that fix a chart's present limits, with every choice that they depend on written out. */
export function frozenOptions(
  { plan, sections }: ControlResult,
  approval: { on: string; approvedBy?: string },
): Partial<ControlSpec> {
  const basis = { chart: plan.design.chart, value: plan.value.name };
  const limits = sections.filter(isJudged).map(({ group, stage, outcome }) => ({
    group: group || undefined,
    stage: stage || undefined,
    center: centerOf(plan, outcome),
    sigma: outcome.standard.sigma,
    lcl: outcome.standard.lcl,
    ucl: outcome.standard.ucl,
    size: basis.chart === 'np' ? outcome.size : undefined,
  }));
  return { ...basis, limits, frozen: { ...basis, period: periodOf(plan), ...approval } };
}
