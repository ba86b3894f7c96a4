import { MICROS_A_DAY, MICROS_A_SECOND } from '../values/calendar';

const twoDigits = (count: number) => `${count}`.padStart(2, '0');

/** A time of day or a duration, whose hours run on past 24. */
export function clockText(micros: number): string {
  if (micros < 0) return `-${clockText(-micros)}`;
  const seconds = Math.floor(micros / MICROS_A_SECOND);
  const clock = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60].map(twoDigits);
  const fraction = `.${`${micros % MICROS_A_SECOND}`.padStart(6, '0')}`.replace(/\.?(000)+$/, '');
  return clock.join(':') + fraction;
}

export function dayText(daysSince1970: number): string {
  const midnight = new Date((daysSince1970 * MICROS_A_DAY) / 1000);
  if (Number.isNaN(midnight.getTime())) return daysSince1970 > 0 ? 'infinity' : '-infinity';
  return midnight.toISOString().slice(0, -'T00:00:00.000Z'.length);
}

/** Rounds down, so that a moment before 1970 stays in its own second and day. */
export const floorDivide = (count: bigint, by: bigint): bigint => count / by - (count % by < 0n ? 1n : 0n);

export function timestampText(microsSince1970: bigint): string {
  const days = floorDivide(microsSince1970, BigInt(MICROS_A_DAY));
  return `${dayText(Number(days))}T${clockText(Number(microsSince1970 - days * BigInt(MICROS_A_DAY)))}`;
}
