import { countOf, formatFixed } from '../../lib/format';
import type { Status } from '../../stats/fermentation';
import type { Summary } from './tables';
import { GRAVITIES, type GravityUnit } from './units';

export const STATUS_WORDS: Record<Status, string> = {
  fermenting: 'fermenting',
  stable: 'stable',
  stalled: 'stalled',
  rising: 'rising',
  not_started: 'not started',
};

export const batchName = ({ batch }: Summary): string => batch ?? '(no name)';

export const formatGravity = (value: number, unit: GravityUnit): string =>
  unit === 'sg' ? formatFixed(value, 3) : `${formatFixed(value, 1)} ${GRAVITIES[unit].symbol}`;

export const formatSpan = (hours: number): string =>
  hours < 72 ? countOf(Math.floor(hours), 'hour') : `${formatFixed(hours / 24, 1)} days`;
