import { isGravityLog } from '../../brewing/gravity-log';
import { checksFor } from '../../brewing/plausible';
import { measuresOf } from '../../engine/column-facts';
import type { Suggestion } from '../../runtime/contract';
import type { ProfileResult } from './result';

const FEWEST_ROWS_TO_LEARN = 30;

/** What this table is fit for. Each new cell picks its own columns. */
export function nextSteps({ input, rowCount, facts, duplicates, implausible }: ProfileResult): Suggestion[] {
  const measures = measuresOf(facts).length;
  const canLearn = rowCount >= FEWEST_ROWS_TO_LEARN && measures >= 2;
  const steps: [applies: boolean, label: string, cell: Suggestion['cell']][] = [
    [duplicates > 0, 'Remove the duplicates', { kind: 'prepare', input, steps: [{ step: 'distinct' }] }],
    [
      implausible.length > 0,
      'Deal with implausible values',
      { kind: 'prepare', input, steps: [{ step: 'implausible', checks: checksFor(facts) }] },
    ],
    [isGravityLog(facts), 'Follow the fermentation', { kind: 'fermentation', input }],
    [rowCount > 0, 'Draw a chart', { kind: 'chart', input }],
    [measures >= 2, 'See what moves together', { kind: 'correlation', input }],
    [canLearn, 'Look for clusters', { kind: 'cluster', input }],
    [canLearn, 'Predict a column', { kind: 'model', input }],
    [
      measures >= 1 && facts.some(({ role }) => role === 'time'),
      'Check stability over time',
      { kind: 'control', input },
    ],
  ];
  return steps.flatMap(([applies, label, cell]) => (applies ? { label, cell } : []));
}
