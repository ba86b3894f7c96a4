import type { StructureChoices } from '../../analysis/structure/option';
import { sum } from '../../lib/arrays';
import { findSeasons, seasonOfSteps, type Season } from '../../stats/structure/season';
import { testSlope } from '../../stats/structure/slope';
import { pValueOf } from '../../stats/structure/wander';

export const FALSE_ALARM_RATE = 0.05;

/** The mean of the points at each of the ascending times, and how many they are. */
type Series = Record<'times' | 'values' | 'counts', Float64Array>;

/** The least-squares line through all points, and their squares about their mean. */
type PlainLine = Record<'slope' | 'pValue' | 'squares', number>;

export interface Course {
  slope: number;
  pValue: number;
  /** As if the points did not wander. */
  plainPValue: number;
  seasons: Season[];
  wanders: boolean;
}

const FEWEST_TIMES = 4;
/** With more times than this, their means show a slope as well as the points do. */
const FEW_TIMES = 30;
const FITS_FROM = 0.25;
const WANDERS_FROM = 0.9;

/** Parts a line into its seasons, its wandering and a steady slope. */
export function courseOf(
  series: Series,
  plain: PlainLine,
  { order, season, isDated }: StructureChoices & { isDated: boolean },
): Course {
  const { times, values } = series;
  const asItIs = {
    slope: plain.slope,
    pValue: plain.pValue,
    plainPValue: plain.pValue,
    seasons: [],
    wanders: false,
  };
  if (times.length < FEWEST_TIMES || Number.isNaN(plain.pValue)) return asItIs;
  if (typeof season === 'number' && times.length < season + FEWEST_TIMES)
    throw new Error(`A season of ${season} points needs a longer line than one of ${times.length}.`);
  const seasons =
    season === undefined
      ? findSeasons({ times, values, isDated })
      : season
        ? [seasonOfSteps(season, times)]
        : [];
  if (seasons.length === 0 && (order === false || isReplicatedLine(series, plain))) return asItIs;
  const { slope, pValue, plainPValue, wanderChance } = testSlope(times, values, seasons, order !== false);
  const hasChanged = plainPValue < FALSE_ALARM_RATE && pValue >= FALSE_ALARM_RATE && wanderChance > 0.5;
  return {
    slope: seasons.length > 0 ? slope : plain.slope,
    pValue,
    plainPValue,
    seasons,
    wanders: wanderChance > WANDERS_FROM || hasChanged,
  };
}

/** A few times with several points each, whose means lie as near to the line as those points' own scatter would put them. */
function isReplicatedLine({ times, values, counts }: Series, { slope, squares }: PlainLine): boolean {
  const total = sum(counts);
  if (times.length > FEW_TIMES || total < 2 * times.length) return false;
  const weighed = (term: (at: number) => number) => sum(counts.map((count, at) => count * term(at)));
  const [middle, level] = [weighed((at) => times[at]!) / total, weighed((at) => values[at]!) / total];
  const within = squares - weighed((at) => (values[at]! - level) ** 2);
  const misfit = weighed((at) => (values[at]! - level - slope * (times[at]! - middle)) ** 2);
  const [df1, df2] = [times.length - 2, total - times.length];
  return within > 0 && pValueOf({ f: misfit / df1 / (within / df2), df1, df2 }) > FITS_FROM;
}
