import { planFeatures, type FeaturePlan } from '../../analysis/features';
import { labelColumn } from '../../analysis/map';
import type { Column } from '../../engine/table';
import type { PlanContext } from '../../runtime/context';
import type { PcaSpec } from './spec';

/** `colour` stays a name, since it may be one of the scores that the run adds. */
export interface PcaPlan extends FeaturePlan, Pick<PcaSpec, 'colour' | 'selection' | 'biplot'> {
  /** The most components that become columns. */
  scores: number;
  axes: [number, number];
  label?: Column;
}

export async function plan(spec: PcaSpec, context: PlanContext): Promise<PcaPlan> {
  const { x, y, colour, selection, biplot } = spec;
  const features = await planFeatures(spec, context, 2);
  if (x === y) throw new Error(`Both axes show component ${x}. Choose two different components.`);
  return {
    ...features,
    scores: Math.max(spec.components, x, y),
    axes: [x, y],
    label: await labelColumn(context.db, features.input, spec.label),
    colour,
    selection,
    biplot,
  };
}
