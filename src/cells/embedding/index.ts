import { Map as MapIcon } from 'lucide-react';
import type * as z from 'zod';
import { startingFeatures } from '../../analysis/features/choose';
import { startingColour } from '../../analysis/map-options';
import { defineKind } from '../../widgets/kind';
import type { EmbeddingPlan } from './plan';
import type { EmbeddingResult } from './result';
import { ALGORITHM_NAMES, schema, type EmbeddingSpec } from './spec';

declare module '../../runtime/contract' {
  interface KindOptions {
    embedding: z.input<typeof schema>;
  }
}

export const embedding = defineKind<EmbeddingSpec, EmbeddingPlan, EmbeddingResult>({
  id: 'embedding',
  label: 'Similarity map',
  purpose: 'Place like rows together, by t-SNE or UMAP',
  synonyms: ['t-SNE', 'UMAP', 'embedding', 'dimension reduction'],
  icon: MapIcon,
  group: 'Learn',
  learns: true,
  takesInput: true,
  schema,
  create: async (input, db) => ({
    ...(await startingFeatures(input, db)),
    ...(await startingColour(input, db)),
  }),
  title: ({ algorithm }) => `Similarity map (${ALGORITHM_NAMES[algorithm]})`,
  references: ({ features = [], colour, label }) => ({ columns: [...features, colour, label] }),
  stages: () => import('./stages'),
  view: () => import('./view'),
});
