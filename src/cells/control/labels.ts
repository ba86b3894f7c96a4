import { isTemporal } from '../../engine/table';
import { listOf } from '../../lib/format';
import { labelColumn, periodOf, type Plan } from './plan';
import { labelText } from './words';

/** Names points in a sentence: "sample 37, 38 and 39", "March 2022". Dates need no column name. */
export function namePoints(plan: Plan, labels: string[]): string {
  const column = labelColumn(plan);
  const list = listOf(labels.map((label) => labelText(label, periodOf(plan))));
  if (periodOf(plan) === 'week') return `the week${labels.length > 1 ? 's' : ''} of ${list}`;
  if (!column) return `point${labels.length > 1 ? 's' : ''} ${list}`;
  return isTemporal(column) ? list : `${column.name} ${list}`;
}
