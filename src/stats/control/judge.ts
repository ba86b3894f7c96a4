import { normal } from '../distributions';
import { bySize } from './constants';
import {
  countBeyondChance,
  normalBeyondChance,
  patternAlarms,
  spreadBeyondChance,
  type Tally,
} from './false-alarms';
import { sum } from './moments';
import { indicesWhere, isCountChart, pick, ROLE, type Points, type Series } from './points';
import { applyRules, type RuleSet } from './rules';
import { mainSeries, scores, SPREAD_CHART, spreadSeries, type Design } from './series';
import { standardLimits, type Standard } from './standard';

interface Alarms {
  /** For each point, the `ruleBit`s of the rules that it breaks. */
  broken: Uint8Array;
  tally: Tally;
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

/** The standard errors that one stable chart in a thousand reaches. Counts have a longer tail, so they get more. */
function farOut({ chart }: Design, length: number): number {
  return normal.upperQuantile(0.0005 / length) + (isCountChart(chart) ? 2 : 0);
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
    const far = farOut(design, kept.length);
    const hasFarPoint = z.some((score, at) => Math.abs(score) > far && broken[kept[at]!]);
    return { ...series, broken, tally: { count, expected, streak, hasFarPoint } };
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
    return { ...series, broken, tally: { count, expected, streak: 1, hasFarPoint: false } };
  }

  return (points, standard) => {
    const kept = indicesWhere(points.role.length, (index) => points.role[index] !== ROLE.excluded);
    return { main: judgeMain(points, standard, kept), spread: judgeSpread(points, standard, kept) };
  };
}
