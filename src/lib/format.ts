// Numbers as people read them. One locale throughout, so that a shared finding reads the same everywhere.
const LOCALE = 'en-US';
const MISSING = '–';

const whole = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: 0 });

export const formatCount = (count: number | bigint): string => whole.format(count);

/** Rounds to `digits` significant digits, but never within the whole part: 0.8205, 10.51, 34,738. */
export function formatNumber(value: number | null | undefined, digits = 4): string {
  if (value == null || Number.isNaN(value)) return MISSING;
  const size = Math.abs(value);
  if (size === 0) return '0';
  if (size === Infinity) return value > 0 ? '∞' : '-∞';
  if (size >= 1e15 || size < 1e-5) return value.toExponential(digits - 1).replace(/\.?0+e/, 'e');
  if (size >= 10 ** (digits - 1)) return whole.format(value);
  return value.toLocaleString(LOCALE, { maximumSignificantDigits: digits });
}

/** A fixed number of decimals, for figures that are compared down a column. */
export function formatFixed(value: number | null | undefined, decimals: number): string {
  if (value == null || !(Math.abs(value) < 1e15)) return formatNumber(value);
  const places = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value.toLocaleString(LOCALE, { ...places, signDisplay: 'negative' });
}

/** A share from 0 to 1. A share that is not quite none or all is never rounded to it. */
export function formatPercent(share: number | null | undefined, decimals = 1): string {
  if (share == null || !Number.isFinite(share)) return MISSING;
  const step = 10 ** -decimals;
  const percent = share * 100;
  if (percent > 0 && percent < step / 2) return `<${formatFixed(step, decimals)}%`;
  if (percent < 100 && percent >= 100 - step / 2) return `>${formatFixed(100 - step, decimals)}%`;
  return `${formatFixed(percent, decimals)}%`;
}

const LEAST_P = 0.001;

/** A p-value: "0.034" or "< 0.001". */
export const formatP = (p: number): string => (p < LEAST_P ? `< ${LEAST_P}` : formatNumber(p, 2));

/** "p = 0.034" or "p < 0.001". */
export const stateP = (p: number): string => `p ${p < LEAST_P ? '' : '= '}${formatP(p)}`;

export function formatBytes(bytes: number): string {
  const units = ['bytes', 'kB', 'MB', 'GB', 'TB'];
  const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${formatNumber(bytes / 1000 ** power, 3)} ${units[power]}`;
}

/** "1 row", "4,898 rows". */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`;
}

/** "a, b and c", or "a, b and 4 more" beyond `most`. */
export function listOf(items: readonly string[], most = 5): string {
  const shown =
    items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}
