import { present } from '../../lib/arrays';
import { countOf, formatCount, formatPercent, listOf } from '../../lib/format';
import type { Finding } from '../../runtime/contract';
import { SPREAD_CHART } from '../../stats/control/series';
import { capabilitySentence, isIncapable } from './capability-finding';
import { methodNotes } from './method-notes';
import { namePoints, roughly, SPREAD_NAMES } from './names';
import { periodOf } from './plan';
import { alarmsIn, groupsIn, isJudged, isUnstable, type ControlResult } from './result';
import { warningsAbout } from './warnings';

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
    verdict: isUnstable(sections) || isIncapable(result) ? 'alarm' : 'good',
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
