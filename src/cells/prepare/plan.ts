import type { Table } from '../../engine/table';
import type { PlanContext } from '../../runtime/context';
import type { PrepareSpec } from './spec';
import type { Step } from './step';

/** A step is resolved against the rows of the step before, so that has to wait for the run. */
export interface PreparePlan {
  input: Table;
  steps: Step[];
}

export const plan = ({ input, steps }: PrepareSpec, { table }: PlanContext): PreparePlan => ({
  input: table(input),
  steps,
});
