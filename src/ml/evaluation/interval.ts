import { mean, tally } from '../../lib/arrays';
import { studentT } from '../../stats/distributions';
import { groupsOf } from './splits';

/** A figure, and each row's influence on it: to first order, the figure moves as their mean does. */
export interface Estimate {
  value: number;
  influence: Float64Array;
}

export const meanOf = (values: Float64Array): Estimate => ({ value: mean(values), influence: values });

/**
 * Half the width of a 95 % interval for the mean of `influence`. Rows with the same group key are not
 * independent, so they count as one. It is infinite where there is only one to go by.
 */
export function marginOf(influence: Float64Array, groupKeys?: Float64Array, leastError = 0): number {
  const centre = mean(influence);
  let units = influence.map((value) => value - centre);
  if (groupKeys) {
    const { groups, sizes } = groupsOf(groupKeys);
    units = tally(groups, sizes.length, units) as typeof units;
  }
  if (units.length < 2) return Infinity;
  let squares = 0;
  for (let at = 0; at < units.length; at++) squares += units[at]! * units[at]!;
  const error = Math.sqrt((squares * units.length) / (units.length - 1)) / influence.length;
  return studentT(units.length - 1).quantile(0.975) * Math.max(error, leastError);
}
