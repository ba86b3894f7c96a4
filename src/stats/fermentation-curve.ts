import { mean } from '../lib/arrays';
import { leastSquaresLine, medianOf, robustLine } from './robust-line';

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
/** A reading within this of the line is never a stray. */
const LEAST_STRAY = 0.0025;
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

/** The readings that lie near a robust line through them all. */
function withoutStrays({ hours, gravity }: Log): Log {
  const line = robustLine(hours, gravity, MOST_SLOPE_POINTS);
  const misses = gravity.map((value, at) => Math.abs(value - line.at(hours[at]!)));
  const limit = Math.max(LEAST_STRAY, 3 * MAD_TO_SD * medianOf(misses));
  const isKept = (_: number, at: number) => misses[at]! <= limit;
  return { hours: hours.filter(isKept), gravity: gravity.filter(isKept) };
}

/**
 * A line through each reading's neighbours, which unlike a running median does not lag at the ends. Medians only pick
 * out the strays: on readings in whole points they would stick to one value.
 */
export function smoothLog({ hours, gravity }: Log): Curve {
  const smoothed = gravity.slice();
  const support = new Uint32Array(hours.length).fill(1);
  const variances: number[] = [];
  for (let at = 0; at < hours.length; at++) {
    const [from, to] = neighbours(hours, at);
    if (to - from < FEWEST_READINGS) continue;
    const near = withoutStrays({ hours: hours.subarray(from, to), gravity: gravity.subarray(from, to) });
    const line = leastSquaresLine(near.hours, near.gravity);
    smoothed[at] = Math.max(
      Math.min(...near.gravity),
      Math.min(Math.max(...near.gravity), line.at(hours[at]!)),
    );
    support[at] = near.hours.length;
    variances.push(mean(near.gravity.map((value, index) => (value - line.at(near.hours[index]!)) ** 2)));
  }
  return { smoothed, support, noise: variances.length > 0 ? Math.sqrt(medianOf(variances)) : 0 };
}
