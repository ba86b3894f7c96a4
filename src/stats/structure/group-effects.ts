import { mean, moments, sum } from '../../lib/arrays';
import { groupBy } from '../../lib/group-by';
import { marginOf, type Sample, type TestResult } from '../compare-means';
import type { Drift } from './group-design';
import { fitOf, ones, Sweep } from './least-squares';
import { classesOf, deviationsIn } from './repeats';
import { findSeasons, seasonTerms, type Season } from './season';
import { pValueOf, STEADY_BELOW, stepsOf, weighNoises } from './wander';

// Comparisons of groups whose rows are not independent. A group is an index below `groupCount`.

/** The mean of one unit's readings in one group. */
export interface UnitMean {
  unit: number;
  group: number;
  mean: number;
}

export interface Effects extends TestResult {
  /** Each group's mean, once the structure is allowed for. */
  means: number[];
  /** Half the width of the interval of the gap between two groups. */
  marginOfGap: (a: number, b: number, confidence: number) => number;
}

/** Each group as a sample of its units' means. */
export function samplesOfUnits(cells: readonly UnitMean[], groupCount: number): Sample[] {
  const byGroup = groupBy(cells, ({ group }) => group);
  return Array.from({ length: groupCount }, (_, group) => {
    const means = Float64Array.from(byGroup.get(group) ?? [], (cell) => cell.mean);
    const [count, own] = [means.length, moments(means)];
    return { count, mean: own.mean, sd: count > 1 ? own.sd * Math.sqrt(count / (count - 1)) : 0 };
  });
}

/**
 * Compares groups within each unit that is in several: the paired t-test, or the analysis of variance in blocks.
 * It gives nothing where most units are in one group only, or the units do not link all the groups.
 */
export function effectsWithinUnits(
  cells: readonly UnitMean[],
  groupCount: number,
): (Effects & { units: number }) | undefined {
  const blocks = [...groupBy(cells, ({ unit }) => unit).values()].filter(({ length }) => length > 1);
  const used = sum(blocks.map(({ length }) => length));
  if (used < cells.length / 2) return undefined;
  const products = Array.from({ length: groupCount + 1 }, () => new Array<number>(groupCount + 1).fill(0));
  const response = products[groupCount]!;
  for (const block of blocks) {
    const middle = mean(block.map((cell) => cell.mean));
    for (const { group, mean: own } of block) {
      const row = products[group]!;
      row[group]!++;
      for (const other of block) row[other.group]! -= 1 / block.length;
      row[groupCount] = response[group]! += own - middle;
      response[groupCount]! += (own - middle) ** 2;
    }
  }
  const total = response[groupCount]!;
  const sweep = new Sweep(products).enter(1, groupCount);
  const [df1, df2] = [groupCount - 1, used - blocks.length - sweep.rank];
  if (sweep.rank < df1 || df2 < 1) return undefined;
  const left = Math.max(0, sweep.left(groupCount));
  const f = total === 0 ? 0 : Math.max(0, total - left) / df1 / (left / df2);
  const effectOf = (group: number) => sweep.coefficient(group);
  const level = mean(blocks.flat().map((cell) => cell.mean - effectOf(cell.group)));
  return {
    f,
    df1,
    df2,
    pValue: f === Infinity ? 0 : pValueOf({ f, df1, df2 }),
    units: blocks.length,
    means: Array.from({ length: groupCount }, (_, group) => level + effectOf(group)),
    marginOfGap: (a, b, confidence) =>
      marginOf(Math.sqrt((sweep.varianceOfGap(a, b) * left) / df2), df2, confidence),
  };
}

const MOST_FOR_SEASONS = 2000;
const APART_FROM_SEASON = 0.6;

/** Compares groups of readings that drift, by generalised least squares. It gives nothing where a group has no reading. */
export function effectsBesideDrift(
  { times, values, groups, order }: Drift,
  groupCount: number,
): (Effects & { wanders: boolean; seasons: Season[] }) | undefined {
  const all = Array.from({ length: groupCount }, (_, group) => group);
  const tested = all.slice(1).map((group) => groups.map((own) => Number(own === group)));
  const constant = ones(values.length);
  const deviations = deviationsIn(classesOf(groups), values);
  const found = order.hasNoSeason
    ? []
    : findSeasons({
        times: times.subarray(0, MOST_FOR_SEASONS),
        values: deviations.subarray(0, MOST_FOR_SEASONS),
        isDated: order.isDated,
      });
  // Where the groups are parts of a season, such as summer and winter, the season is what was asked about.
  const seasons = found.filter((season) => {
    const terms = [constant, ...seasonTerms([season], times)];
    return tested.every(
      (own) => fitOf(terms, own).left(terms.length) > APART_FROM_SEASON * fitOf([constant], own).left(1),
    );
  });
  const given = [constant, ...seasonTerms(seasons, times)];
  const columnOf = (group: number) => (group === 0 ? -1 : given.length + group - 1);
  const weighed = weighNoises({ steps: stepsOf(times), y: values, given, tested });
  const { f, df1, df2 } = weighed.likeliest;
  if (df1 < groupCount - 1 || df2 < 1) return undefined;
  const fits = weighed.fits.filter(({ weight }) => weight > 1e-4);
  const effects = all.map((group) =>
    sum(fits.map(({ weight, sweep }) => weight * sweep.coefficient(columnOf(group)))),
  );
  const level = mean(values.map((value, row) => value - effects[groups[row]!]!));
  return {
    f,
    df1,
    df2,
    pValue: weighed.pValue,
    seasons,
    wanders: weighed.wanderChance > STEADY_BELOW,
    means: effects.map((effect) => level + effect),
    marginOfGap(a, b, confidence) {
      const variances = fits.map(
        ({ sweep, variance }) => variance * sweep.varianceOfGap(columnOf(a), columnOf(b)),
      );
      const beyond = (margin: number) =>
        sum(
          fits.map(({ weight }, at) => weight * pValueOf({ f: margin ** 2 / variances[at]!, df1: 1, df2 })),
        );
      let [low, high] = [0, marginOf(Math.sqrt(Math.max(...variances)), df2, confidence)];
      for (let round = 0; round < 14; round++) {
        const middle = (low + high) / 2;
        if (beyond(middle) > 1 - confidence) low = middle;
        else high = middle;
      }
      return high;
    },
  };
}
