import { formatNumber } from '../../lib/format';
import { idsOf, TIMES, type GravityUnit, type TemperatureUnit, type TimeUnit } from './units';

/** What a column of numbers looks like. `start` is the median of its first three readings. */
export interface Sizes {
  name: string;
  low: number;
  median: number;
  high: number;
  start: number;
  isWhole: boolean;
}

const wordsOf = (name: string): string =>
  ` ${name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}]+/gu, ' ')} `;

function unitNamed<Unit extends string>(name: string, patterns: Partial<Record<Unit, RegExp>>) {
  return idsOf(patterns as Record<Unit, RegExp>).find((unit) => patterns[unit]!.test(wordsOf(name)));
}

const GRAVITY_NAMES = {
  brix: /brix| bx /,
  plato: /plato|balling| p /,
  oechsle: /(oe|ö)chsle| oe /,
  baume: /baum[eé]| bé /,
  points: / (points|pts|gu) /,
  sg: / sg |specific/,
};

const askFor = (what: string, { name, low, high }: Sizes, doubt: string) =>
  new Error(
    `"${name}" runs from ${formatNumber(low)} to ${formatNumber(high)}, ${doubt}. Choose the ${what} unit.`,
  );

export function detectGravityUnit(sizes: Sizes): GravityUnit {
  const { name, median, start, isWhole } = sizes;
  const named = unitNamed<GravityUnit>(name, GRAVITY_NAMES);
  // A log in degrees may spend most of its time near 1, but it starts far above.
  const looksSpecific = median > 500 || (start < 1.3 && median < 1.3 && median > 0.9);
  if (named && named !== 'sg') {
    if (looksSpecific)
      throw askFor('gravity', sizes, 'which looks like specific gravity and not like its name');
    return named;
  }
  if (looksSpecific) return 'sg';
  if (start > 45) return 'points';
  if (named === 'sg' && start > 25) return 'points';
  if (!named && start <= (isWhole ? 18 : 25)) return 'plato';
  throw askFor('gravity', sizes, 'which could be °Plato, Brix or gravity points');
}

const TIME_NAMES = {
  milliseconds: / (ms|millis|milliseconds?) /,
  seconds: / (s|secs?|seconds?|sekunden?) /,
  minutes: / (mins?|minutes?|minuten) /,
  hours: / (h|hrs?|hours?|std|stunden?) /,
  days: / (d|days?|tage?) /,
};
/** 1990 and 2100, in days since 1970. */
const DATE_RANGE = [7305, 47_482] as const;
const LONGEST_DAYS = 3650;
/** Points a day that a whole fermentation hardly reaches. */
const FASTEST_FALL = 40;

/** `fall` is how many points the gravity loses over the log. */
export function detectTimeUnit(sizes: Sizes, fall: number): TimeUnit {
  const { name, low, median, high } = sizes;
  const named = unitNamed<TimeUnit>(name, TIME_NAMES);
  const span = high - low;
  const dated = idsOf(TIMES).find((unit) => {
    const { perDay, daysTo1970 } = TIMES[unit];
    const day = median / perDay - (daysTo1970 ?? NaN);
    // A count from the pitch may grow as large as a date, but it starts near 0.
    const isDate = day > DATE_RANGE[0] && day < DATE_RANGE[1] && low > median / 2;
    return isDate && (!named || TIMES[named].perDay === perDay || unit !== 'serialDates');
  });
  if (dated) return dated;
  if (sizes.isWhole && low > 19_000_000 && high < 21_000_000 && (!named || named === 'days'))
    throw new Error(
      `"${name}" seems to hold dates such as ${low}. Make dates of them in a Prepare cell, or choose the time unit.`,
    );
  if (named && span / TIMES[named].perDay <= LONGEST_DAYS) return named;
  if (span === 0 || (span <= 31 && (24 * fall) / span > FASTEST_FALL)) return 'days';
  throw askFor(
    'time',
    sizes,
    named ? `which is too long for ${named}` : 'which could be days, hours or minutes',
  );
}

/** Nothing where it cannot be told, as for 40: a warm kveik in °C, or a cold lager in °F. */
export function detectTemperatureUnit({ name, median, isWhole }: Sizes): TemperatureUnit | undefined {
  const named = unitNamed(name, {
    celsius: / c |celsius/,
    fahrenheit: / f |fahrenheit/,
    kelvin: / k |kelvin/,
  });
  if (named === 'kelvin') return undefined;
  const isTenths = isWhole && median > (named === 'celsius' ? 50 : 130);
  const degrees = isTenths ? median / 10 : median;
  const unit =
    named ?? (degrees <= 36 ? 'celsius' : degrees >= 45 && degrees <= 95 ? 'fahrenheit' : undefined);
  return unit && (isTenths ? `${unit}Tenths` : unit);
}
