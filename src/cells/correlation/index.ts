import { Grid3x3 } from 'lucide-react';
import * as z from 'zod';
import { inOneStage } from '../../runtime/legacy';
import { defineKind } from '../../widgets/kind';
import { runCorrelation, type CorrelationResult } from './run';

const schema = z.strictObject({
  input: z.string(),
  /** Left out or empty: every column of numbers that is not an id. */
  columns: z.array(z.string()).default([]),
  method: z.enum(['pearson', 'spearman']).default('pearson'),
});

export type CorrelationSpec = z.infer<typeof schema>;

declare module '../../runtime/contract' {
  interface KindOptions {
    correlation: z.input<typeof schema>;
  }
}

export const correlation = defineKind<CorrelationSpec, unknown, CorrelationResult>({
  id: 'correlation',
  label: 'Correlation',
  purpose: 'Which columns move together',
  icon: Grid3x3,
  group: 'Explore',
  takesInput: true,
  schema,
  references: () => ({}),
  stages: () => Promise.resolve(inOneStage(runCorrelation)),
  view: () => import('./view'),
});
