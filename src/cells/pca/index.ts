import { Axis3d } from 'lucide-react';
import { defineKind } from '../contract';
import { startingFeatures } from '../shared/features/choose';
import { startingColour } from '../shared/map';
import { runPca, type PcaResult } from './run';
import { schema, type PcaSpec } from './spec';

export const pca = defineKind<PcaSpec, PcaResult>({
  id: 'pca',
  label: 'PCA',
  purpose: 'Sum up many columns in a few components',
  icon: Axis3d,
  group: 'Learn',
  schema,
  create: async (input, db) => ({
    ...(await startingFeatures(input, db)),
    ...(await startingColour(input, db)),
  }),
  title: () => 'Principal components',
  run: runPca,
  view: () => import('./view'),
});
