// A value's shape is a set of bits: the readings that it allows, and what is notable about it.
// A column's type follows from the shapes of all of its values.

/** Indexes into `ValueReader.readings`. The bit for a reading is `1 << index`. */
export const READING = { '.': 0, ',': 1, dmy: 2, mdy: 3, ymd: 4, boolean: 5 } as const;
export type Reading = keyof typeof READING;

export const bitOf = (reading: Reading): number => 1 << READING[reading];

/** Text that allows no reading. */
export const WORD = 0;
export const NUMBER = bitOf('.') | bitOf(',');
export const DATE = bitOf('dmy') | bitOf('mdy') | bitOf('ymd');
export const BOOLEAN = bitOf('boolean');

/** Not written as a whole number, if this is the decimal mark. */
export const FRACTION = { '.': 1 << 6, ',': 1 << 7 } as const;
export const ANY_FRACTION = FRACTION['.'] | FRACTION[','];
/** Its readings give different values: `1,234`, `03/04/2024`. */
export const AMBIGUOUS = 1 << 8;
export const LEADING_ZERO = 1 << 9;
/** More digits than a number holds. */
export const LONG = 1 << 10;
export const CLOCK = 1 << 11;
export const OFFSET = 1 << 12;
export const SHORT_YEAR = 1 << 13;

export const UNITS = [
  '',
  '%',
  '$',
  '€',
  '£',
  '¥',
  '₹',
  '₩',
  '₽',
  '₺',
  'R$',
  'CHF',
  'EUR',
  'USD',
  'GBP',
  'kr',
  'zł',
  'Kč',
];
const UNIT_SHIFT = 14;

export const unitBits = (unit: string): number => UNITS.indexOf(unit) << UNIT_SHIFT;
export const unitOf = (shape: number): string => UNITS[shape >> UNIT_SHIFT]!;
