import { Activity } from 'lucide-react';
import { defineKind } from '../contract';
import type { ControlResult } from './result';
import { runControl } from './run';
import { schema, type ControlSpec } from './spec';
import { suggestOptions } from './suggest';

export const control = defineKind<ControlSpec, ControlResult>({
  id: 'control',
  label: 'Control chart',
  purpose: 'Whether a process is stable and within specification',
  icon: Activity,
  group: 'Control',
  schema,
  create: (input, db) => (input ? suggestOptions(db, input) : {}),
  keepsOptions: ({ limits }) => limits.length > 0,
  title: ({ value }) => value && `Control chart of ${value}`,
  run: runControl,
  view: () => import('./view'),
});
