import { describePairs } from '../../analysis/correlated-pairs';
import { countOf, formatCount, listOf } from '../../lib/format';
import type { Finding } from '../../runtime/contract';
import { isRelated } from '../../stats/correlation';
import type { CorrelationResult } from './result';

export function finding(result: CorrelationResult): Finding {
  const { method, pairs, flat, leftOut } = result;
  const isFound = pairs.some(({ strength }) => isRelated(strength));
  return {
    // "Nothing" is true only of the columns that were looked at.
    finding: [describePairs(pairs, method), ...(isFound ? [] : leftOut)].join(' '),
    verdict: isFound ? 'found' : 'nothing',
    warnings: flat.length > 0 ? [`${describeFlat(flat)}, and so cannot correlate with anything.`] : [],
    notes: [describeMethod(result), ...(isFound ? leftOut : [])],
  };
}

export const describeFlat = (flat: string[]): string =>
  `${listOf(flat)} ${flat.length === 1 ? 'is' : 'are'} constant or empty`;

function describeMethod({ method, pairs, rowCount }: CorrelationResult): string {
  const name = method === 'pearson' ? "Pearson's correlation" : "Spearman's rank correlation";
  const fewest = Math.min(...pairs.map(({ row_count }) => row_count));
  return fewest === rowCount
    ? `${name} on all ${countOf(rowCount, 'row')}.`
    : `${name}. Each pair uses the rows that have both values: at least ${formatCount(fewest)} of ${formatCount(rowCount)}.`;
}
