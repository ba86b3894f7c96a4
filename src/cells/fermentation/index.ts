import { FlaskConical } from 'lucide-react';
import { defineKind } from '../contract';
import { guessColumns } from './guess';
import type { FermentationResult } from './run';
import { schema, type FermentationSpec } from './spec';

export const fermentation = defineKind<FermentationSpec, FermentationResult>({
  id: 'fermentation',
  label: 'Fermentation',
  purpose: 'ABV, attenuation and stalls from a gravity log',
  icon: FlaskConical,
  group: 'Control',
  schema,
  create: (input) => guessColumns(input?.columns ?? []),
  run: async (spec, context) => (await import('./run')).runFermentation(spec, context),
  view: () => import('./view'),
});
