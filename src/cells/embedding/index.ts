import { Map as MapIcon } from 'lucide-react';
import { defineKind } from '../contract';
import { startingFeatures } from '../shared/features/choose';
import { startingColour, type DrawnMap } from '../shared/map';
import { runEmbedding } from './run';
import { ALGORITHM_NAMES, schema, type EmbeddingSpec } from './spec';

export const embedding = defineKind<EmbeddingSpec, DrawnMap>({
  id: 'embedding',
  label: 'Similarity map',
  purpose: 'Place like rows together, by t-SNE or UMAP',
  icon: MapIcon,
  group: 'Learn',
  learns: true,
  schema,
  create: async (input, db) => ({
    ...(await startingFeatures(input, db)),
    ...(await startingColour(input, db)),
  }),
  title: ({ algorithm }) => `Similarity map (${ALGORITHM_NAMES[algorithm]})`,
  run: runEmbedding,
  view: () => import('./view'),
});
