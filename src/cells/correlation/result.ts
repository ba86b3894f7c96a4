import type { Pair } from '../../analysis/correlated-pairs';
import type { CorrelationMethod } from '../../stats/correlation';

export interface CorrelationResult {
  method: CorrelationMethod;
  names: string[];
  r: number[][];
  /** Strongest first. */
  pairs: Pair[];
  rowCount: number;
  /** The columns that are constant or empty. */
  flat: string[];
  /** As in the plan. */
  leftOut: string[];
}
