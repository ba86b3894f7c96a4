import { Search } from 'lucide-react';
import * as z from 'zod';
import { conditionSchema, type Condition } from '../../analysis/condition';
import type { Table } from '../../engine/table';
import { inOneStage } from '../../runtime/legacy';
import { defineKind } from '../../widgets/kind';
import { runBrowse } from './run';

/** A row to find the like of. It is held by its values, so that it outlives changes to the table. */
const example = z.strictObject({ name: z.string().optional(), values: z.record(z.string(), z.number()) });

const schema = z.strictObject({
  input: z.string(),
  facets: z.array(conditionSchema).optional(),
  label: z.string().optional(),
  like: example.optional(),
  neighbours: z.int().min(1).max(1000).default(10),
});

export type BrowseSpec = z.infer<typeof schema>;
export type Example = z.infer<typeof example>;

export interface Spread {
  column: string;
  min: number | null;
  mean: number | null;
  max: number | null;
}

export interface BrowseResult {
  /** The facets and the label in use, whether given or picked. */
  facets: Condition[];
  label: string | undefined;
  /** The columns that the list shows, by which likeness is also judged where they are numbers. */
  shown: Table['columns'];
  spreads: Spread[];
  like: Example | undefined;
  sql: string;
}

declare module '../../runtime/contract' {
  interface KindOptions {
    browse: z.input<typeof schema>;
  }
}

export const browse = defineKind<BrowseSpec, unknown, BrowseResult>({
  id: 'browse',
  label: 'Browse',
  purpose: 'Find rows by facets, and more like them',
  icon: Search,
  group: 'Prepare',
  defaultName: 'selection',
  passesRowsOn: true,
  takesInput: true,
  schema,
  references: () => ({}),
  stages: () => Promise.resolve(inOneStage(runBrowse)),
  toSql: (_spec, { sql }) => sql,
  view: () => import('./view'),
});
