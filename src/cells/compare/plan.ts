import { requireColumn, requireNumeric, requireRows } from '../../analysis/columns';
import { requireMagnitudes } from '../../analysis/magnitude';
import type { Column, Table } from '../../engine/table';
import type { PlanContext } from '../../runtime/context';
import type { CompareSpec } from './spec';

export interface ComparePlan extends Omit<CompareSpec, 'input' | 'value' | 'group'> {
  input: Table;
  value: Column;
  group: Column;
}

export async function plan(spec: CompareSpec, { db, table }: PlanContext): Promise<ComparePlan> {
  const input = requireRows(table(spec.input));
  if (spec.value === undefined || spec.group === undefined)
    throw new Error('Choose a column of numbers, and a column that says which group each row is in.');
  const [value, group] = [requireNumeric(input, spec.value), requireColumn(input, spec.group)];
  if (value === group) throw new Error(`Choose another column than ${value.name} to group by.`);
  await requireMagnitudes(db, input, [value], 'squares');
  return { ...spec, input, value, group };
}
