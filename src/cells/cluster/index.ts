import { Boxes } from 'lucide-react';
import { defineKind } from '../contract';
import { startingFeatures } from '../shared/features/choose';
import type { ClusterResult } from './result';
import { runCluster } from './run';
import { schema, type ClusterSpec } from './spec';

export const cluster = defineKind<ClusterSpec, ClusterResult>({
  id: 'cluster',
  label: 'Cluster',
  purpose: 'Find families of like rows, or that there are none',
  icon: Boxes,
  group: 'Learn',
  defaultName: 'clusters',
  learns: true,
  schema,
  create: startingFeatures,
  run: runCluster,
  view: () => import('./view'),
});
