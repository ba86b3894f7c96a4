import { FlaskConical } from 'lucide-react';
import type * as z from 'zod';
import { guessColumns } from '../../brewing/gravity-log';
import { inOneStage } from '../../runtime/legacy';
import { defineKind } from '../../widgets/kind';
import type { FermentationResult } from './run';
import { schema, type FermentationSpec } from './spec';

declare module '../../runtime/contract' {
  interface KindOptions {
    fermentation: z.input<typeof schema>;
  }
}

export const fermentation = defineKind<FermentationSpec, unknown, FermentationResult>({
  id: 'fermentation',
  label: 'Fermentation',
  purpose: 'ABV, attenuation and stalls from a gravity log',
  icon: FlaskConical,
  group: 'Control',
  takesInput: true,
  schema,
  create: (input) => guessColumns(input?.columns ?? []),
  references: () => ({}),
  stages: async () => inOneStage((await import('./run')).runFermentation),
  view: () => import('./view'),
});
