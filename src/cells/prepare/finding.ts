import { countOf, formatCount, formatPercent, listOf } from '../../lib/format';
import type { Finding } from '../../runtime/contract';
import type { Stage } from './pipeline';
import { addedColumns, isApplied, type PrepareResult } from './result';
import { kindOfStep } from './steps';

export const finding = (result: PrepareResult): Finding => ({
  finding: describe(result),
  warnings: result.stages.flatMap(warningsOf),
});

function warningsOf({ step, unfinished, warnings }: Stage, index: number): string[] {
  const skipped = unfinished ? [`Skipped until you ${unfinished}.`] : [];
  return [...skipped, ...warnings].map((text) => `Step ${index + 1}, ${kindOfStep(step).label}: ${text}`);
}

function describe({ input, output, stages }: PrepareResult): string {
  if (!stages.some(isApplied)) return `${countOf(input.rowCount, 'row')}, unchanged so far.`;
  const emptying = stages.findIndex(({ input, rowsOut }) => input.rowCount > 0 && rowsOut === 0);
  if (output.rowCount === 0 && emptying >= 0)
    return `No rows are left after step ${emptying + 1}. Widen it, or switch it off.`;
  const isReshaped = stages.some(
    ({ step, input, rowsOut }) => kindOfStep(step).group === 'Reshape' && rowsOut !== input.rowCount,
  );
  const [before, after] = [input.rowCount, output.rowCount];
  const rows = isReshaped
    ? `${countOf(before, 'row')} became ${formatCount(after)}.`
    : before === after
      ? `Kept ${before === 1 ? 'the' : 'all'} ${countOf(before, 'row')}.`
      : `Kept ${formatCount(after)} of ${countOf(before, 'row')} (${formatPercent(after / before)}).`;
  const added = addedColumns(input, output);
  if (!added) return `${rows} The table has ${countOf(output.columns.length, 'column')}.`;
  return added.length > 0 ? `${rows} Added ${listOf(added)}.` : rows;
}
