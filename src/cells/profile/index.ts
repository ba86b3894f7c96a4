import { ScanSearch } from 'lucide-react';
import * as z from 'zod';
import { defineKind } from '../contract';
import type { ColumnProfile } from './column-profile';
import { runProfile } from './run';

const schema = z.strictObject({ input: z.string() });

export type ProfileSpec = z.infer<typeof schema>;

export interface ProfileResult {
  rowCount: number;
  columns: ColumnProfile[];
}

export const profile = defineKind<ProfileSpec, ProfileResult>({
  id: 'profile',
  label: 'Profile',
  purpose: 'Types, gaps, spread and duplicates',
  icon: ScanSearch,
  group: 'Explore',
  schema,
  run: runProfile,
  view: () => import('./view'),
});
