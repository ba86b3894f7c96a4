import { requireColumn } from '../../analysis/columns';
import { planFeatures, type FeaturePlan } from '../../analysis/features';
import { labelColumn, type MapPlan } from '../../analysis/map';
import type { PlanContext } from '../../runtime/context';
import { ALGORITHM_NAMES, DEFAULT_NEIGHBOURS, type EmbeddingSpec } from './spec';

export interface EmbeddingPlan
  extends FeaturePlan, Pick<EmbeddingSpec, 'algorithm' | 'sampleSize' | 'seed' | 'selection'> {
  neighbours: number;
  /** The default gives way where few rows are without gaps. The user's own number does not. */
  mayLowerNeighbours: boolean;
  map: MapPlan;
}

export async function plan(spec: EmbeddingSpec, context: PlanContext): Promise<EmbeddingPlan> {
  const { algorithm, sampleSize, seed, selection, neighbours, colour } = spec;
  const features = await planFeatures(spec, context, 2);
  const method = ALGORITHM_NAMES[algorithm];
  return {
    ...features,
    algorithm,
    sampleSize,
    seed,
    selection,
    neighbours: neighbours ?? DEFAULT_NEIGHBOURS[algorithm],
    mayLowerNeighbours: neighbours === undefined,
    map: {
      title: `Rows placed by ${method}`,
      x: { title: `${method} 1`, sql: 'map_x' },
      y: { title: `${method} 2`, sql: 'map_y' },
      colour: colour === undefined ? undefined : requireColumn(features.input, colour),
      label: await labelColumn(context.db, features.input, spec.label),
    },
  };
}
