import { countOf, formatNumber, listOf } from '../../lib/format';
import type { Finding } from '../../runtime/contract';
import type { RollingWindow } from './plan';
import { describeWindow, neededIn, type TrendResult } from './result';
import { isMoving, steepestOf, type Slope } from './slopes';

export function finding(result: TrendResult): Finding {
  const { value, measure, period, rolling, slopes, coverage, skipsEnds } = result;
  const { rowCount, used, periods, empty } = coverage;
  const notes = [
    rolling && explainWindow(rolling.window, period),
    used < rowCount &&
      `Left out: ${countOf(rowCount - used, 'row')} without a value for ${neededIn(result)}.`,
    empty > 0 && `Skipped, and not taken as zero: ${countOf(empty, period)} without rows.`,
    skipsEnds && `The first and last ${period} may be incomplete.`,
  ];
  return {
    finding: describeSlopes(
      slopes,
      measure ? `The ${measure.phrase}` : value!.name,
      `over ${countOf(periods, period === 'none' ? 'row' : period)}`,
    ),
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
  if (!isMoving(steepest)) {
    const reason = steepest.verdict === 'negligible' ? 'is too little to matter' : 'chance alone could give';
    const where = slopes.length > 1 ? ` in any of ${countOf(slopes.length, 'group')}` : '';
    return `${subject} shows no steady rise or fall ${span}${where}. ${line}, which ${reason}.`;
  }
  const ways = (['rising', 'falling'] as const).flatMap((way) => {
    const labels = slopes.filter(({ verdict }) => verdict === way).map(({ label }) => label);
    const verb = way === 'rising' ? 'rises' : 'falls';
    return labels.length === 0 ? [] : labels[0] ? `${verb} for ${listOf(labels, 4)}` : verb;
  });
  return `${subject} ${ways.join(', and ')} ${span}. ${line}.`;
}

function explainWindow(window: RollingWindow, period: TrendResult['period']): string {
  const span = describeWindow(window, period);
  return window.unit === 'rows'
    ? `The window is a count: ${span}, however far apart in time they lie.`
    : `The window is a span of time: ${span}, however many points fall in it.`;
}
