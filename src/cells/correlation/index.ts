import { Grid3x3 } from 'lucide-react';
import type * as z from 'zod';
import { defineKind } from '../../widgets/kind';
import type { CorrelationPlan } from './plan';
import type { CorrelationResult } from './result';
import { schema, type CorrelationSpec } from './spec';

declare module '../../runtime/contract' {
  interface KindOptions {
    correlation: z.input<typeof schema>;
  }
}

export const correlation = defineKind<CorrelationSpec, CorrelationPlan, CorrelationResult>({
  id: 'correlation',
  label: 'Correlation',
  purpose: 'Which columns move together',
  synonyms: ['Pearson', 'Spearman', 'correlation matrix', 'relationship', 'what goes with what'],
  icon: Grid3x3,
  group: 'Explore',
  takesInput: true,
  schema,
  references: ({ columns }) => ({ columns }),
  stages: () => import('./stages'),
  view: () => import('./view'),
});
