import type { DrawnMap } from '../../analysis/map';
import type { EmbeddingSpec } from './spec';

/** Everything that the places of the points depend on, beside the features. */
export interface Settings extends Pick<EmbeddingSpec, 'algorithm' | 'seed'> {
  size: number;
  neighbours: number;
  checked: number;
}

export interface EmbeddingResult {
  settings: Settings;
  /** The rows without gaps, from which the sample was drawn. */
  rows: number;
  /** The share of each row's nearest neighbours that stay beside it, and that of a random layout. */
  kept: number;
  baseline: number;
  map: DrawnMap;
  /** About the columns. */
  warnings: string[];
  notes: string[];
  selectionNotes: string[];
}
