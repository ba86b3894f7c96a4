import type { ChosenType } from '../../storage/import-options';
import { TYPE_NAMES } from '../labels';
import { objectionTo, type Objection } from '../report';
import { isEncodedTime } from '../values/calendar';
import { bitOf, CLOCK, FRACTION, LEADING_ZERO, type Reading } from '../values/shape';
import { encodedTimeOf } from './column-notices';
import { familyOf, judgeColumn, misfitsOf } from './column-type';
import { anyHas, counted, example, having, totalOf, type Subject } from './shape-counts';

type Misfit = [fact: string, better: ChosenType, loss: string];

function misfitOf(column: Subject, chosen: ChosenType, reading: Reading): Misfit | undefined {
  const { shapeCounts } = column;
  const family = familyOf(chosen);
  if (family === 'text') return undefined;
  const misfits = misfitsOf(shapeCounts, family);
  if (totalOf(misfits) > totalOf(shapeCounts) / 2) {
    const found = judgeColumn(column).family;
    const better = found === 'date' && anyHas(shapeCounts, CLOCK) ? 'timestamp' : found;
    return [counted(misfits), better, 'leave those empty'];
  }
  const decimals = having(
    having(shapeCounts, bitOf(reading)),
    reading === ',' ? FRACTION[','] : FRACTION['.'],
  );
  if (chosen === 'integer' && decimals.length > 0)
    return [`decimals, such as ${example(decimals)}`, 'number', 'leave decimals empty'];
  if (chosen === 'date' && anyHas(shapeCounts, CLOCK))
    return [`times of day, such as ${example(having(shapeCounts, CLOCK))}`, 'timestamp', 'drop the times'];
  if (family === 'number' && anyHas(shapeCounts, LEADING_ZERO))
    return [`codes, such as ${example(having(shapeCounts, LEADING_ZERO))}`, 'text', 'drop the zeros'];
  const likely = isEncodedTime(chosen) ? encodedTimeOf(column)?.type : undefined;
  return likely && likely !== chosen
    ? [`values such as ${example(shapeCounts)}`, likely, 'read them as before']
    : undefined;
}

/** What a column's values have against the type that was chosen for it. */
export function objectionToType(
  column: Subject,
  chosen: ChosenType,
  reading: Reading,
): Objection | undefined {
  const [fact, better, loss] = misfitOf(column, chosen, reading) ?? [];
  if (!better) return undefined;
  return objectionTo(['type', column.name, chosen, better], {
    text: `${column.name} was chosen to be “${TYPE_NAMES[chosen]}”, but this file has ${fact}. How should it be read?`,
    change: { label: `As “${TYPE_NAMES[better]}”`, options: { types: { [column.name]: better } } },
    uphold: `As “${TYPE_NAMES[chosen]}”, and ${loss}`,
  });
}
