import { FlaskConical } from 'lucide-react';
import type * as z from 'zod';
import { guessColumns } from '../../brewing/gravity-log';
import { defineKind } from '../../widgets/kind';
import type { FermentationPlan } from './plan';
import type { FermentationResult } from './result';
import { schema, type FermentationSpec } from './spec';

declare module '../../runtime/contract' {
  interface KindOptions {
    fermentation: z.input<typeof schema>;
  }
}

export const fermentation = defineKind<FermentationSpec, FermentationPlan, FermentationResult>({
  id: 'fermentation',
  label: 'Fermentation',
  purpose: 'ABV, attenuation and stalls from a gravity log',
  synonyms: ['gravity', 'hydrometer', 'Tilt', 'iSpindel', 'stuck', 'has it finished'],
  icon: FlaskConical,
  group: 'Control',
  takesInput: true,
  schema,
  create: (input) => guessColumns(input?.columns ?? []),
  references: ({ time, gravity, temperature, batch }) => ({
    columns: [time, gravity, temperature ?? undefined, batch ?? undefined],
  }),
  stages: () => import('./stages'),
  view: () => import('./view'),
});
