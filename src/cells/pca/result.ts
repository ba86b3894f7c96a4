import type { DrawnMap } from '../../analysis/map';

const ENOUGH_VARIANCE = 0.9;

interface DescribedComponent {
  variance: number;
  varianceRatio: number;
  cumulativeRatio: number;
  /** The share that it would hold if the columns were unrelated. */
  baselineRatio: number;
  weights: number[];
  /** Its correlation with each column. */
  loadings: number[];
}

export interface PcaResult {
  features: string[];
  components: DescribedComponent[];
  /** Whether the columns are more related than chance would make them. */
  isRelated: boolean;
  /** The numbers of the components on the map. */
  axes: [number, number];
  biplot: boolean;
  map: DrawnMap;
  /** What was left out, sampled or selected on the way. */
  warnings: string[];
  notes: string[];
}

export type Components = PcaResult['components'];

/** Null if the leading components of a wide table do not get that far. */
export const countForEnough = (components: DescribedComponent[]): number | null =>
  components.findIndex(({ cumulativeRatio }) => cumulativeRatio >= ENOUGH_VARIANCE) + 1 || null;
