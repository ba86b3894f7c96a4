import { ScanSearch } from 'lucide-react';
import * as z from 'zod';
import { inOneStage } from '../../runtime/legacy';
import { defineKind } from '../../widgets/kind';
import type { ColumnProfile } from './column-profile';
import { runProfile } from './run';

const schema = z.strictObject({ input: z.string() });

export type ProfileSpec = z.infer<typeof schema>;

export interface ProfileResult {
  rowCount: number;
  columns: ColumnProfile[];
}

declare module '../../runtime/contract' {
  interface KindOptions {
    profile: z.input<typeof schema>;
  }
}

export const profile = defineKind<ProfileSpec, unknown, ProfileResult>({
  id: 'profile',
  label: 'Profile',
  purpose: 'Types, gaps, spread and duplicates',
  icon: ScanSearch,
  group: 'Explore',
  takesInput: true,
  schema,
  references: () => ({}),
  stages: () => Promise.resolve(inOneStage(runProfile)),
  view: () => import('./view'),
});
