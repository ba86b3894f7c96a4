import { countOf, formatCount, formatFixed, formatNumber } from '../lib/format';
import {
  correlationInterval,
  correlationPValue,
  isRelated,
  strengthOf,
  WEAKEST_THAT_MATTERS,
  type CorrelationMethod,
  type Strength,
} from '../stats/correlation';

/** A row of the table `NAME_pairs`. */
export interface Pair {
  column_a: string;
  column_b: string;
  r: number;
  r_low: number;
  r_high: number;
  p_value: number;
  row_count: number;
  strength: Strength;
}

export const PAIR_TYPES = {
  column_a: 'varchar',
  column_b: 'varchar',
  r: 'double',
  r_low: 'double',
  r_high: 'double',
  p_value: 'double',
  row_count: 'bigint',
  strength: 'varchar',
};

/** Judges every pair that has a correlation, strongest first. */
export function pairsOf(
  measured: { a: string; b: string; r: number; count: number }[],
  method: CorrelationMethod,
): Pair[] {
  const known = measured.filter(({ r }) => !Number.isNaN(r));
  const pairs = known.map(({ a, b, r, count }): Pair => {
    const [r_low, r_high] = correlationInterval(r, count, method);
    const p_value = correlationPValue(r, count);
    const strength = strengthOf(r, p_value, known.length);
    return { column_a: a, column_b: b, r, r_low, r_high, p_value, row_count: count, strength };
  });
  return pairs.sort((a, b) => Math.abs(b.r) - Math.abs(a.r));
}

export const formatR = (r: number): string => (Math.abs(r) < 0.01 ? formatNumber(r, 1) : formatFixed(r, 2));

export function describePairs(pairs: Pair[], method: CorrelationMethod): string {
  const related = pairs.filter(({ strength }) => isRelated(strength));
  const { column_a, column_b, r, row_count, strength } = related[0] ?? pairs[0]!;
  const names = `${column_a} and ${column_b}`;
  if (related.length === 0) {
    const reason =
      strength === 'chance'
        ? `chance alone could give that in ${countOf(row_count, 'row')}`
        : `anything under ${WEAKEST_THAT_MATTERS} is too weak to matter`;
    const along = method === 'pearson' ? ' along a straight line' : '';
    return `No two columns move together${along}. The closest are ${names}, at r = ${formatR(r)}, and ${reason}.`;
  }
  const way = r > 0 ? 'rise together' : 'move in opposite directions';
  if (pairs.length === 1) return `${names} ${way}: a ${strength} correlation, r = ${formatR(r)}.`;
  const share = `${formatCount(related.length)} of ${countOf(pairs.length, 'pair')} ${related.length === 1 ? 'is' : 'are'}`;
  return `The closest link is between ${names}, which ${way} (r = ${formatR(r)}, ${strength}). ${share} related by more than chance and enough to matter.`;
}
