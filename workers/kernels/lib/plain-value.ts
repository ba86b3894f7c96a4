/* eslint-disable no-loss-of-precision -- The long literals are 64-bit integers, and not doubles. */
// The fast path for -12, 0.5, 3,25, 1.5e-3, 2024-03-01 and 2024-03-01 12:30:00. It gives exactly what
// `readText` in src/import/values gives, or else WORD, which leaves the value to that function.

// The bits of src/import/values/shape.ts.
const WORD = 0;
const POINT_NUMBER = 1;
const COMMA_NUMBER = 2;
const NUMBER = 3;
const DATE = 28;
const POINT_FRACTION = 64;
const COMMA_FRACTION = 128;
const AMBIGUOUS = 256;
const LEADING_ZERO = 512;
const CLOCK = 2048;

const POWERS = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
  1e20, 1e21, 1e22,
]);
const WHOLE_POWERS = memory.data<u32>([
  1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000,
]);
const DAYS_IN_MONTH = memory.data<u8>([0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]);

/** The last value under each decimal mark. A date is in both, as microseconds since 1970. */
export let point: f64 = 0;
export let comma: f64 = 0;

let digits: u64 = 0;

/** Appends the digits at `at` to `digits`, up to eight at a time (Lemire 2021). Returns where they end. */
function takeDigits(at: usize, end: usize): usize {
  while (true) {
    let word = load<u64>(at) ^ 0x3030303030303030;
    const others = (word | (word + 0x0606060606060606)) & 0xf0f0f0f0f0f0f0f0;
    const count = min(<usize>(ctz(others) >> 3), end - at);
    if (count === 0) return at;
    word <<= 64 - 8 * count;
    word = (word * 10 + (word >> 8)) & 0x00ff00ff00ff00ff;
    word = (word * 100 + (word >> 16)) & 0x0000ffff0000ffff;
    digits = digits * load<u32>(WHOLE_POWERS + 4 * count) + ((word * 10_000 + (word >> 32)) & 0xffffffff);
    at += count;
    if (count < 8) return at;
  }
}

/** What rounding took from `product`, which is `a * b` (Dekker 1971). */
function productError(a: f64, b: f64, product: f64): f64 {
  const aHigh = 134217729 * a - (134217729 * a - a);
  const bHigh = 134217729 * b - (134217729 * b - b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** `whole / divisor`, correctly rounded, or NaN when it is too near a tie to be sure. */
function quotientOf(whole: i64, divisor: f64): f64 {
  const high = <f64>whole;
  const quotient = high / divisor;
  if (whole < (<i64>1) << 53) return quotient;
  const back = quotient * divisor;
  const correction =
    (high - back - productError(quotient, divisor, back) + <f64>(whole - <i64>high)) / divisor;
  const result = quotient + correction * (1 + 1e-9);
  return result === quotient + correction * (1 - 1e-9) ? result : NaN;
}

/** Out of all range unless the text is an exponent of one or two digits. */
function exponentAt(at: usize, end: usize): i32 {
  if ((load<u8>(at++) | 32) !== 101) return -1000;
  const sign = load<u8>(at);
  if (sign === 45 || sign === 43) at++;
  digits = 0;
  if (at >= end || end - at > 2 || takeDigits(at, end) !== end) return -1000;
  return sign === 45 ? -(<i32>digits) : <i32>digits;
}

/** Far below zero unless both are digits. */
function twoDigits(at: usize): i32 {
  const tens = <u32>load<u8>(at) - 48;
  const ones = <u32>load<u8>(at, 1) - 48;
  return tens > 9 || ones > 9 ? -10_000 : tens * 10 + ones;
}

function readDate(at: usize, length: usize, year: i32): i32 {
  if ((length !== 10 && length !== 19) || load<u8>(at, 7) !== 45) return WORD;
  const month = twoDigits(at + 5);
  const day = twoDigits(at + 8);
  // 29 February is left to the general path.
  if (year < 1 || month < 1 || month > 12 || day < 1 || day > <i32>load<u8>(DAYS_IN_MONTH + month))
    return WORD;
  const years = month > 2 ? year : year - 1;
  const days =
    years * 365 + years / 4 - years / 100 + years / 400 + (153 * ((month + 9) % 12) + 2) / 5 + day - 719_469;
  let seconds = 0;
  if (length === 19) {
    const hour = twoDigits(at + 11);
    const minute = twoDigits(at + 14);
    const second = twoDigits(at + 17);
    if (
      (load<u8>(at, 10) !== 32 && load<u8>(at, 10) !== 84) ||
      load<u8>(at, 13) !== 58 ||
      load<u8>(at, 16) !== 58
    )
      return WORD;
    if (<u32>hour > 23 || <u32>minute > 59 || <u32>second > 59) return WORD;
    seconds = hour * 3600 + minute * 60 + second;
  }
  point = comma = (<f64>days * 86_400 + <f64>seconds) * 1e6;
  return length === 19 ? DATE | CLOCK : DATE;
}

/** Returns the shape of the text from `start` to `end`. It may look at, but ignores, eight bytes more. */
export function readPlain(start: usize, end: usize): i32 {
  if (start === end) return WORD;
  const isNegative = load<u8>(start) === 45;
  const first = start + <usize>isNegative;
  const sign: f64 = isNegative ? -1 : 1;
  const startsWithZero = load<u8>(first) === 48;
  digits = 0;
  const markAt = inline.always(takeDigits(first, end));
  const wholeDigits = <i32>(markAt - first);
  if (wholeDigits === 0 || wholeDigits > 15) return WORD;
  if (markAt === end) {
    point = comma = sign * <f64>(<i64>digits);
    return wholeDigits > 1 && startsWithZero && !isNegative ? NUMBER | LEADING_ZERO : NUMBER;
  }

  const mark = load<u8>(markAt);
  if (mark === 45) return wholeDigits === 4 && !isNegative ? readDate(start, end - start, <i32>digits) : WORD;
  if (mark !== 46 && mark !== 44) return WORD;
  // A zero before the mark adds no digit, and one after it none either.
  const zeros = digits === 0 ? wholeDigits + <i32>(load<u8>(markAt, 1) === 48) : 0;
  const at = inline.always(takeDigits(markAt + 1, end));
  const decimals = <i32>(at - markAt) - 1;
  const whole = <i64>digits;
  const power = at < end ? decimals - exponentAt(at, end) : decimals;
  if (decimals === 0 || wholeDigits + decimals - zeros > 18 || <u32>power > 22) return WORD;
  const value = sign * quotientOf(whole, load<f64>(POWERS + 8 * power));
  if (isNaN(value)) return WORD;
  point = comma = value;
  if (decimals !== 3 || wholeDigits > 3 || at < end || startsWithZero) {
    return mark === 46 ? POINT_NUMBER | POINT_FRACTION : COMMA_NUMBER | COMMA_FRACTION;
  }
  if (mark === 46) comma = sign * <f64>whole;
  else point = sign * <f64>whole;
  return NUMBER | AMBIGUOUS | (mark === 46 ? POINT_FRACTION : COMMA_FRACTION);
}
