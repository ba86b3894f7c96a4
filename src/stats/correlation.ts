import { normal, studentT } from './distributions';

export type CorrelationMethod = 'pearson' | 'spearman';

/** Cohen's (1988) smallest "small" correlation. It accounts for 1 % of the variance. */
export const WEAKEST_THAT_MATTERS = 0.1;
const FALSE_ALARM_RATE = 0.05;
const Z = normal.upperQuantile(FALSE_ALARM_RATE / 2);

/** The two-sided p-value against no correlation. */
export function correlationPValue(r: number, count: number): number {
  if (count < 3 || Number.isNaN(r)) return NaN;
  if (Math.abs(r) >= 1) return 0;
  return 2 * studentT(count - 2).upperTail(Math.abs(r) * Math.sqrt((count - 2) / (1 - r * r)));
}

/** The 95 % interval by Fisher's z, with Bonett and Wright's (2000) variance for ranks. */
export function correlationInterval(r: number, count: number, method: CorrelationMethod): [number, number] {
  if (count < 4) return [NaN, NaN];
  const reach = Z * Math.sqrt((method === 'spearman' ? 1 + (r * r) / 2 : 1) / (count - 3));
  return [Math.tanh(Math.atanh(r) - reach), Math.tanh(Math.atanh(r) + reach)];
}

export type Strength = 'negligible' | 'chance' | 'weak' | 'moderate' | 'strong';

/** `tried` is the number of pairs looked at: the best of many must clear a higher bar (Bonferroni). */
export function strengthOf(r: number, pValue: number, tried = 1): Strength {
  const size = Math.abs(r);
  if (!(size >= WEAKEST_THAT_MATTERS)) return 'negligible';
  if (!(pValue * tried < FALSE_ALARM_RATE)) return 'chance';
  return size >= 0.7 ? 'strong' : size >= 0.4 ? 'moderate' : 'weak';
}

export const isRelated = (strength: Strength): boolean => strength !== 'negligible' && strength !== 'chance';
