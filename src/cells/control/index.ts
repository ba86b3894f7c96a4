import { Activity } from 'lucide-react';
import type * as z from 'zod';
import { inOneStage } from '../../runtime/legacy';
import { defineKind } from '../../widgets/kind';
import type { ControlResult } from './result';
import { runControl } from './run';
import { schema, type ControlSpec } from './spec';
import { suggestOptions } from './suggest';

declare module '../../runtime/contract' {
  interface KindOptions {
    control: z.input<typeof schema>;
  }
}

export const control = defineKind<ControlSpec, unknown, ControlResult>({
  id: 'control',
  label: 'Control chart',
  purpose: 'Whether a process is stable and within specification',
  icon: Activity,
  group: 'Control',
  takesInput: true,
  schema,
  create: (input, db) => (input ? suggestOptions(db, input) : {}),
  keepsOptions: ({ limits }) => limits.length > 0,
  title: ({ value }) => value && `Control chart of ${value}`,
  references: () => ({}),
  stages: () => Promise.resolve(inOneStage(runControl)),
  view: () => import('./view'),
});
