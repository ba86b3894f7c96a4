import { ListFilter } from 'lucide-react';
import * as z from 'zod';
import { inOneStage } from '../../runtime/legacy';
import { defineKind } from '../../widgets/kind';
import type { Stage } from './pipeline';
import { runPrepare } from './run';
import { otherTableOf, stepSchema } from './steps';

const schema = z.strictObject({ input: z.string(), steps: z.array(stepSchema).default([]) });

export type PrepareSpec = z.infer<typeof schema>;

export interface PrepareResult {
  stages: Stage[];
  /** The rows after the last step, which a new step would take. */
  output: Stage['input'];
  sql: string;
  /** Longer than `sql`, but its rows come in the same order as the cell's, which later cells may depend on. */
  orderedSql: string;
}

declare module '../../runtime/contract' {
  interface KindOptions {
    prepare: z.input<typeof schema>;
  }
}

export const prepare = defineKind<PrepareSpec, unknown, PrepareResult>({
  id: 'prepare',
  label: 'Prepare',
  purpose: 'Filter, clean, compute and reshape',
  icon: ListFilter,
  group: 'Prepare',
  defaultName: 'prepared',
  passesRowsOn: true,
  takesInput: true,
  schema,
  toSql: (_spec, { orderedSql }) => orderedSql,
  references: ({ steps }) => ({
    tables: (rename) => ({
      steps: steps.map((step) => {
        const table = otherTableOf(step);
        return table === undefined ? step : { ...step, table: rename(table) };
      }),
    }),
  }),
  stages: () => Promise.resolve(inOneStage(runPrepare)),
  view: () => import('./view'),
});
