import { Boxes } from 'lucide-react';
import type * as z from 'zod';
import { startingFeatures } from '../../analysis/features/choose';
import { inOneStage } from '../../runtime/legacy';
import { defineKind } from '../../widgets/kind';
import type { ClusterResult } from './result';
import { runCluster } from './run';
import { schema, type ClusterSpec } from './spec';

declare module '../../runtime/contract' {
  interface KindOptions {
    cluster: z.input<typeof schema>;
  }
}

export const cluster = defineKind<ClusterSpec, unknown, ClusterResult>({
  id: 'cluster',
  label: 'Cluster',
  purpose: 'Find families of like rows, or that there are none',
  icon: Boxes,
  group: 'Learn',
  defaultName: 'clusters',
  learns: true,
  takesInput: true,
  schema,
  create: startingFeatures,
  references: () => ({}),
  stages: () => Promise.resolve(inOneStage(runCluster)),
  view: () => import('./view'),
});
