import { Axis3d } from 'lucide-react';
import type * as z from 'zod';
import { startingFeatures } from '../../analysis/features/choose';
import { startingColour } from '../../analysis/map';
import { inOneStage } from '../../runtime/legacy';
import { defineKind } from '../../widgets/kind';
import { runPca, type PcaResult } from './run';
import { schema, type PcaSpec } from './spec';

declare module '../../runtime/contract' {
  interface KindOptions {
    pca: z.input<typeof schema>;
  }
}

export const pca = defineKind<PcaSpec, unknown, PcaResult>({
  id: 'pca',
  label: 'PCA',
  purpose: 'Sum up many columns in a few components',
  icon: Axis3d,
  group: 'Learn',
  takesInput: true,
  schema,
  create: async (input, db) => ({
    ...(await startingFeatures(input, db)),
    ...(await startingColour(input, db)),
  }),
  title: () => 'Principal components',
  references: () => ({}),
  stages: () => Promise.resolve(inOneStage(runPca)),
  view: () => import('./view'),
});
