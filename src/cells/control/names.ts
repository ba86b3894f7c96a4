// How charts, points and figures are named, in the finding and in the view.
import { isTemporal } from '../../engine/table';
import { formatFixed, formatNumber, listOf } from '../../lib/format';
import type { SpreadKind } from '../../stats/control/estimate';
import type { Chart } from '../../stats/control/points';
import { labelColumn, periodOf, type Plan } from './plan';
import { isJudged, type Judged, type NamedSegment, type Section } from './result';
import type { Period } from './spec';

export const CHART_NAMES: Record<Chart, string> = {
  individuals: 'Individuals',
  'xbar-r': 'X-bar and range',
  'xbar-s': 'X-bar and S',
  'period-means': 'Period means',
  p: 'p: share defective',
  np: 'np: number defective',
  c: 'c: defects',
  u: 'u: defects per unit',
  ewma: 'EWMA',
  cusum: 'CUSUM',
};

export const SPREAD_NAMES: Record<SpreadKind, string> = {
  'moving-range': 'Moving range',
  range: 'Range',
  deviation: 'Standard deviation',
};

const monthFormat = (month: 'long' | 'short') =>
  new Intl.DateTimeFormat('en-US', { month, year: 'numeric', timeZone: 'UTC' });
const MONTHS = { long: monthFormat('long'), short: monthFormat('short') };

/** A point's label, from DuckDB's text for it. */
export function labelText(
  label: string,
  period: Period | undefined,
  length: 'long' | 'short' = 'long',
): string {
  if (!period) return label.replace(/^(-?\d+)\.0$/, '$1');
  const [year = 0, month = 1] = label.split('-').map(Number);
  if (period === 'hour') return label.slice(0, -3);
  if (period === 'month') return MONTHS[length].format(new Date(0).setUTCFullYear(year, month - 1));
  if (period === 'quarter') return `Q${Math.ceil(month / 3)} ${year}`;
  return period === 'year' ? String(year) : label;
}

/** Names points in a sentence: "sample 37, 38 and 39", "March 2022". Dates need no column name. */
export function namePoints(plan: Plan, labels: string[]): string {
  const column = labelColumn(plan);
  const list = listOf(labels.map((label) => labelText(label, periodOf(plan))));
  if (periodOf(plan) === 'week') return `the week${labels.length > 1 ? 's' : ''} of ${list}`;
  if (!column) return `point${labels.length > 1 ? 's' : ''} ${list}`;
  return isTemporal(column) ? list : `${column.name} ${list}`;
}

export const segmentName = ({ group, stage }: NamedSegment): string =>
  [group, stage].filter(Boolean).join(', ');

export function sourceOf({ spec }: Plan, { given, outcome }: Judged): 'baseline' | 'typed' | 'frozen' {
  if (spec.frozen && !outcome.standard.isEstimated) return 'frozen';
  return (given.center ?? given.sigma ?? given.lcl ?? given.ucl) === undefined ? 'baseline' : 'typed';
}

/** Shows figures to a hundredth of `scale`: 74.0143 where the limits lie 0.03 apart. */
export function formatTo(scale: number): (value: number | null | undefined) => string {
  const decimals = 2 - Math.floor(Math.log10(scale));
  return (value) =>
    Math.abs(decimals) <= 10 ? formatFixed(value, Math.max(0, decimals)) : formatNumber(value, 6);
}

/** For the figures of one chart, by the distance between its limits. */
export function formatFor(sections: Section[]): ReturnType<typeof formatTo> {
  const widths = sections.filter(isJudged).map(({ outcome: { limits } }) => limits.ucl - limits.lcl);
  return formatTo(Math.min(...widths.filter((width) => width > 0)) / 2);
}

/** "about 0.11", "about 2,700". */
export const roughly = (expected: number): string =>
  expected < 0.005 ? 'under 0.01' : `about ${formatNumber(expected, expected < 0.1 ? 1 : 2)}`;

export const INDEX_NAMES = { cp: 'Cp', cpk: 'Cpk', pp: 'Pp', ppk: 'Ppk', cpm: 'Cpm' } as const;
