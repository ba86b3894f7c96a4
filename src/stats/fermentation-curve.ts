import { medianOf, robustLine } from './robust-line';

/** Readings in order of time. */
export interface Log {
  hours: Float64Array;
  /** Specific gravity. */
  gravity: Float64Array;
}

export interface Curve {
  smoothed: Float64Array;
  /** How many readings each value rests on. */
  support: Uint32Array;
  /** The standard deviation of the readings about the curve. */
  noise: number;
}

const NEAR_HOURS = 3;
const FARTHEST_HOURS = 24;
/** With fewer, a line could not outvote one wild reading. */
const FEWEST_READINGS = 5;
const MOST_SLOPE_POINTS = 16;
/** Turns a median absolute deviation into the standard deviation of a normal distribution. */
const MAD_TO_SD = 1.4826;

/** The readings within three hours, or else the nearest five within a day. */
function neighbours(hours: Float64Array, centre: number): [from: number, to: number] {
  let [from, to] = [centre, centre + 1];
  for (;;) {
    const back = hours[centre]! - (hours[from - 1] ?? -Infinity);
    const ahead = (hours[to] ?? Infinity) - hours[centre]!;
    if (Math.min(back, ahead) > (to - from < FEWEST_READINGS ? FARTHEST_HOURS : NEAR_HOURS))
      return [from, to];
    if (back <= ahead) from--;
    else to++;
  }
}

/** A robust line through each reading's neighbours. Unlike a running median it does not lag at the ends, where it matters. */
export function smoothLog({ hours, gravity }: Log): Curve {
  const smoothed = gravity.slice();
  const support = new Uint32Array(hours.length).fill(1);
  const misses: number[] = [];
  for (let at = 0; at < hours.length; at++) {
    const [from, to] = neighbours(hours, at);
    if (to - from < FEWEST_READINGS) continue;
    const near = gravity.subarray(from, to);
    const fitted = robustLine(hours.subarray(from, to), near, MOST_SLOPE_POINTS).at(hours[at]!);
    smoothed[at] = Math.max(Math.min(...near), Math.min(Math.max(...near), fitted));
    support[at] = to - from;
    misses.push(Math.abs(gravity[at]! - smoothed[at]!));
  }
  return { smoothed, support, noise: misses.length > 0 ? MAD_TO_SD * medianOf(misses) : 0 };
}
