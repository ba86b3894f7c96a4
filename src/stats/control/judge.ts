import { normal } from '../distributions';
import { bySize } from './constants';
import {
  countBeyondChance,
  exceedsChance,
  normalBeyondChance,
  patternAlarms,
  spreadBeyondChance,
} from './false-alarms';
import { sum } from './moments';
import { indicesWhere, isCountChart, pick, ROLE, type Points, type Series } from './points';
import { applyRules, type RuleSet } from './rules';
import { mainSeries, scores, SPREAD_CHART, spreadSeries, type Design } from './series';
import { standardLimits, type Standard } from './standard';

/** Chance puts two points in a thousand million this many standard errors out. */
const FAR_OUT = 6;

export interface Alarms {
  /** For each point, the `ruleBit`s of the rules that it breaks. */
  broken: Uint8Array;
  /** The number of points that break a rule, and the number that would in a stable process. */
  count: number;
  expected: number;
  exceedsChance: boolean;
}

export interface Judgement {
  main: Series & Alarms & { lowerSum?: Float64Array };
  spread?: Series & Alarms;
}

export type Judge = (points: Points, standard: Standard) => Judgement;

const countAlarms = (broken: Uint8Array): number =>
  broken.reduce((count, bits) => count + Math.sign(bits), 0);

const isBeyond = ({ plotted, lcl, ucl, lowerSum }: Series & { lowerSum?: Float64Array }, index: number) =>
  plotted[index]! > ucl[index]! || (lowerSum ?? plotted)[index]! < lcl[index]!;

function beyondChance(design: Design, standard: Standard, size: number): number {
  const { chart, sigmas, laney } = design;
  // A CUSUM's alarms depend on the length of the chart, so `patternAlarms` counts them.
  if (chart === 'cusum') return 0;
  if (chart === 'ewma') return 2 * normal.upperTail(sigmas);
  const limits = standardLimits(design, standard, size);
  return isCountChart(chart) && !laney
    ? countBeyondChance(chart, standard.center, size, limits)
    : normalBeyondChance(chart, standard, size, limits);
}

/** Prepares one design and rule set for any number of charts. Runs step over excluded points. */
export function makeJudge(design: Design, ruleSet: RuleSet): Judge {
  const patternsIn = patternAlarms(design, ruleSet);
  const spreadKind = SPREAD_CHART[design.chart];
  const spreadChance = spreadKind && spreadBeyondChance(spreadKind, design.sigmas);

  function judgeMain(points: Points, standard: Standard, kept: Uint32Array): Judgement['main'] {
    const series = mainSeries(design, points, standard);
    if (standard.lcl !== undefined) series.lcl.fill(standard.lcl);
    if (standard.ucl !== undefined) series.ucl.fill(standard.ucl);
    const z = pick(scores(design.chart, points, standard), kept);
    const plotted = pick(series.plotted, kept);
    const broken = new Uint8Array(points.value.length);
    applyRules({ plotted, z, isBeyond: (at) => isBeyond(series, kept[at]!) }, ruleSet).forEach((bits, at) => {
      broken[kept[at]!] = bits;
    });
    const chanceOf = bySize((size) => beyondChance(design, standard, size));
    const beyond = ruleSet.rules.includes(1) ? sum(pick(points.size, kept).map(chanceOf)) : 0;
    const { rate, streak } = patternsIn(kept.length);
    const [count, expected] = [countAlarms(broken), beyond + rate * kept.length];
    const isFarOut = z.some((score, at) => Math.abs(score) > FAR_OUT && broken[kept[at]!]);
    const exceeds = isFarOut || exceedsChance(count, expected, streak);
    return { ...series, broken, count, expected, exceedsChance: exceeds };
  }

  function judgeSpread(points: Points, standard: Standard, kept: Uint32Array): Judgement['spread'] {
    if (!spreadKind || !spreadChance) return undefined;
    const series = spreadSeries(spreadKind, design.sigmas, points, standard.sigma);
    const broken = new Uint8Array(points.value.length);
    let expected = 0;
    for (const index of ruleSet.rules.includes(1) ? kept : []) {
      if (isBeyond(series, index)) broken[index] = 1;
      if (!Number.isNaN(series.plotted[index])) expected += spreadChance(points.size[index]!);
    }
    const count = countAlarms(broken);
    return { ...series, broken, count, expected, exceedsChance: exceedsChance(count, expected) };
  }

  return (points, standard) => {
    const kept = indicesWhere(points.role.length, (index) => points.role[index] !== ROLE.excluded);
    return { main: judgeMain(points, standard, kept), spread: judgeSpread(points, standard, kept) };
  };
}
