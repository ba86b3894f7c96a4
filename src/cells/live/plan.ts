import { requireColumn } from '../../analysis/columns';
import type { Column, Table } from '../../engine/table';
import { rulesToStream, type Rules } from '../../import/precedent';
import type { PlanContext } from '../../runtime/context';
import type { LiveSpec } from './spec';

export interface ReplayPlan {
  source: 'replay';
  input: Table;
  rowsPerSecond: number;
  order?: Column;
}

export interface FilesPlan {
  source: Exclude<LiveSpec['source'], 'replay'>;
  input: Table;
  /** How arriving files are read: as the input's own file was. */
  rules: Rules;
  pollSeconds: number;
  includeInput: boolean;
}

export type LivePlan = ReplayPlan | FilesPlan;

export function plan(spec: LiveSpec, { table, storage }: PlanContext): LivePlan {
  const { source, rowsPerSecond, order, pollSeconds, includeInput } = spec;
  const input = table(spec.input);
  if (source === 'replay')
    return {
      source,
      input,
      rowsPerSecond,
      order: order === undefined ? undefined : requireColumn(input, order),
    };
  const rules = rulesToStream(storage.recordOf(input) ?? {}, input.columns);
  return { source, input, rules, pollSeconds, includeInput };
}
