import { formatFixed, formatNumber } from '../../lib/format';

/** With as many decimals as it takes to tell two means `gap` apart. */
export function formatMean(mean: number, gap: number): string {
  const decimals = 1 - Math.floor(Math.log10(gap));
  return Math.abs(mean) > 100 * gap && decimals > 0 && decimals < 12
    ? formatFixed(mean, decimals)
    : formatNumber(mean);
}
