import { seasonWords, unitWords } from '../../analysis/structure/allowance';
import { present } from '../../lib/arrays';
import { countOf, formatNumber, listOf } from '../../lib/format';
import type { Finding } from '../../runtime/contract';
import type { RollingWindow } from './plan';
import { describeWindow, neededIn, type TrendResult } from './result';
import { isMoving, MOST_JUDGED, steepestOf, type Slope } from './slopes';

export function finding(result: TrendResult): Finding {
  const {
    value,
    measure,
    period,
    rolling,
    slopes,
    coverage,
    skipsEnds,
    allowance: { unit },
  } = result;
  const { rowCount, used, periods, empty } = coverage;
  const notes = [
    rolling && explainWindow(rolling.window, period),
    used < rowCount &&
      `Left out: ${countOf(rowCount - used, 'row')} without a value for ${neededIn(result)}.`,
    empty > 0 && `Skipped, and not taken as zero: ${countOf(empty, period)} without rows.`,
    slopes.some(({ points }) => points > MOST_JUDGED) &&
      `Seasons and wandering are judged on the means of ${countOf(MOST_JUDGED, 'equal span')} of the line, so a shorter season goes unnamed.`,
    skipsEnds && `The first and last ${period} may be incomplete.`,
  ];
  return {
    finding:
      describeSlopes(
        slopes,
        measure ? `The ${measure.phrase}` : value!.name,
        `over ${countOf(periods, period === 'none' ? 'row' : period)}`,
      ) +
      (unit === undefined
        ? ''
        : ` The rows are repeated readings of ${unitWords(unit).many}, so the line goes by their means.`),
    verdict: slopes.some(isMoving) ? 'found' : 'nothing',
    notes: [...notes.filter((note) => typeof note === 'string'), ...result.notes],
  };
}

/** `subject` starts the sentence, and `span` is such as "over 48 months". */
function describeSlopes(slopes: Slope[], subject: string, span: string): string {
  const steepest = steepestOf(slopes);
  if (!steepest || steepest.verdict === 'too_few')
    return `${subject} has too few points ${span} to show a trend.`;
  const course = `goes from ${formatNumber(steepest.fitted_first)} to ${formatNumber(steepest.fitted_last)}`;
  const line = steepest.label
    ? `The steepest fitted line, for ${steepest.label}, ${course}`
    : `A fitted line ${course}`;
  const { seasons, wanders, isAmbiguous, verdict } = steepest;
  if (!isMoving(steepest)) {
    const chance = wanders ? 'wandering alone could give' : 'chance alone could give';
    const reason = verdict === 'negligible' ? 'is too little to matter' : chance;
    const doubt = isAmbiguous ? ' These points cannot tell a steady change from a level that wanders.' : '';
    const course = present([seasons.length > 0 && 'is seasonal', wanders && 'wanders']).join(' and ');
    const opening =
      slopes.length > 1
        ? `shows no steady rise or fall ${span} in any of ${countOf(slopes.length, 'group')}`
        : course
          ? `${course}, with no ${isAmbiguous ? 'clear ' : ''}steady change ${span}`
          : `shows no steady rise or fall ${span}`;
    const beside = seasons.length > 0 ? ` beside ${seasonWords(seasons)}` : '';
    return `${subject} ${opening}. ${line}${beside}, which ${reason}.${doubt}`;
  }
  const ways = (['rising', 'falling'] as const).flatMap((way) => {
    const labels = slopes.filter(({ verdict }) => verdict === way).map(({ label }) => label);
    const verb = way === 'rising' ? 'rises' : 'falls';
    return labels.length === 0 ? [] : labels[0] ? `${verb} for ${listOf(labels, 4)}` : verb;
  });
  const allowed = present([
    seasons.length > 0 && seasonWords(seasons),
    wanders && 'the way that it wanders',
  ]).join(' and for ');
  return `${subject} ${ways.join(', and ')} ${span}${seasons.length > 0 && slopes.length === 1 ? ', and is seasonal' : ''}. ${line}${allowed && `, allowing for ${allowed}`}.`;
}

function explainWindow(window: RollingWindow, period: TrendResult['period']): string {
  const span = describeWindow(window, period);
  return window.unit === 'rows'
    ? `The window is a count: ${span}, however far apart in time they lie.`
    : `The window is a span of time: ${span}, however many points fall in it.`;
}
