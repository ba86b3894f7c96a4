import { Radio } from 'lucide-react';
import { defineKind } from '../contract';
import type { LiveResult } from './run';
import { schema, type LiveSpec } from './spec';

export const live = defineKind<LiveSpec, LiveResult>({
  id: 'live',
  label: 'Live table',
  purpose: 'Rows that keep arriving, from a folder, a log or a replay',
  icon: Radio,
  group: 'Control',
  defaultName: 'arrivals',
  passesRowsOn: true,
  schema,
  title: ({ source, input }) => (source === 'replay' ? `Replay of ${input}` : undefined),
  run: async (spec, context) => (await import('./run')).runLive(spec, context),
  view: () => import('./view'),
});
