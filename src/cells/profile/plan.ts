import type { Table } from '../../engine/table';
import type { PlanContext } from '../../runtime/context';
import type { ProfileSpec } from './spec';

export interface ProfilePlan {
  input: Table;
}

export const plan = ({ input }: ProfileSpec, { table }: PlanContext): ProfilePlan => ({
  input: table(input),
});
