import { present } from '../../lib/arrays';
import { countOf, formatCount, formatFixed, formatPercent, listOf } from '../../lib/format';
import type { Finding } from '../../runtime/contract';
import { SPREAD_CHART } from '../../stats/control/series';
import { methodNotes } from './method-notes';
import { namePoints, roughly, segmentName, SPREAD_NAMES } from './names';
import { hasBaseline, periodOf } from './plan';
import {
  alarmsIn,
  groupsIn,
  isJudged,
  isStudied,
  isUnstable,
  type ControlResult,
  type Studied,
} from './result';
import { warningsAbout } from './warnings';

/** The customary least Cpk of a capable process. */
const CAPABLE = 1.33;
const COMMON_BY_CHANCE = 0.05;

function verdictOn({ plan, sections }: ControlResult): string {
  const { name } = plan.value;
  if (!isUnstable(sections)) return `${name} looks stable`;
  const groups = [...groupsIn(sections)];
  const unstable = groups.filter(([, own]) => isUnstable(own)).map(([group]) => group);
  if (groups.length === 1 || unstable.length === 0) return `${name} is not stable`;
  return `${name} is not stable for ${unstable.length === groups.length ? `any ${plan.by?.name}` : listOf(unstable)}`;
}

function alarmSentence(result: ControlResult): string {
  const { plan, sections, census, flagged } = result;
  const { count, expected } = alarmsIn(sections, 'main');
  const judged =
    sections.filter(isJudged).reduce((total, { start, end }) => total + end - start, 0) -
    census.excludedPoints;
  const points = countOf(judged, plan.by ? 'point' : (periodOf(plan) ?? 'point'));
  const onlyLimits = plan.ruleSet.rules.every((rule) => rule === 1);
  const [one, many] = onlyLimits
    ? ['is beyond the limits', 'are beyond the limits']
    : ['breaks a rule', 'break a rule'];
  const where = flagged.length ? ` (${namePoints(plan, flagged)})` : '';
  const found = `${count ? formatCount(count) : 'none'} of ${points} ${count > 1 ? many : one}${where}`;
  const chance = `a stable process of this length would raise ${roughly(expected)} false ${roughly(expected) === 'about 1' ? 'alarm' : 'alarms'}`;
  return `${verdictOn(result)}: ${found}, where ${chance}.`;
}

/** By custom one rare alarm makes a chart unstable. The reader should know when chance often gives as much. */
function cautionSentence({ sections }: ControlResult): string | undefined {
  const { count, expected, exceedsChance } = alarmsIn(sections, 'main');
  const share = 1 - Math.exp(-expected);
  if (!exceedsChance || count !== 1 || share < COMMON_BY_CHANCE) return undefined;
  return `Chance alone gives an alarm in ${formatPercent(share, 0)} of such charts, so look for a cause before you act.`;
}

function spreadSentence({ plan, sections }: ControlResult): string | undefined {
  const kind = SPREAD_CHART[plan.design.chart];
  const { count, expected, exceedsChance } = alarmsIn(sections, 'spread');
  if (!kind || !exceedsChance) return undefined;
  return `The ${SPREAD_NAMES[kind].toLowerCase()} is beyond its limits at ${countOf(count, 'point')}, against ${roughly(expected)} by chance.`;
}

/** Cpk where the method gives one, and otherwise Ppk. */
function headlineIndex({ study: { indices } }: Studied) {
  return Number.isNaN(indices.cpk.value) ? { name: 'Ppk', ...indices.ppk } : { name: 'Cpk', ...indices.cpk };
}

function capabilitySentence({ plan, sections }: ControlResult): string | undefined {
  const latest = [...groupsIn(sections).values()].flatMap((own) => own.findLast(isStudied) ?? []);
  const [worst] = latest
    .filter((section) => !Number.isNaN(headlineIndex(section).value))
    .sort((a, b) => headlineIndex(a).value - headlineIndex(b).value);
  if (!worst) return undefined;
  const { name, value, low } = headlineIndex(worst);
  const { below, above } = worst.study.observed;
  const subject = latest.length > 1 ? `The lowest ${name}` : name;
  const where = sections.length > 1 ? ` (${segmentName(worst)})` : '';
  const judgement =
    value < CAPABLE ? 'short of' : low >= CAPABLE ? 'clearly above' : 'above, but not surely above,';
  const isOfBaseline = hasBaseline(plan) && plan.spec.capabilityOf === 'baseline' && !worst.lacksBaseline;
  const outside = below + above ? formatPercent(below + above, 2) : 'none';
  return `${subject} is ${formatFixed(value, 2)}${where}, ${judgement} the customary ${CAPABLE}, with ${outside} of the ${formatCount(worst.study.count)} ${isOfBaseline ? 'baseline ' : ''}values out of specification.`;
}

const isIncapable = ({ sections }: ControlResult): boolean =>
  [...groupsIn(sections).values()].some((own) => {
    const latest = own.findLast(isStudied);
    return latest && headlineIndex(latest).value < 1;
  });

export function finding(result: ControlResult): Finding {
  const {
    name,
    plan: { input },
    sections,
  } = result;
  return {
    finding: present([
      alarmSentence(result),
      cautionSentence(result),
      spreadSentence(result),
      capabilitySentence(result),
    ]).join(' '),
    verdict: isUnstable(sections) || isIncapable(result) ? 'alarm' : 'found',
    warnings: warningsAbout(result),
    notes: methodNotes(result),
    suggestions: input.live && [
      {
        label: 'Log its alerts',
        cell: { kind: 'alerts', input: input.name, charts: [name], thresholds: [] },
      },
    ],
  };
}
