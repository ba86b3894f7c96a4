import { ChartLine } from 'lucide-react';
import type * as z from 'zod';
import { extentOf } from '../../charts/marks/mark';
import { columnFacts, measuresOf } from '../../engine/column-facts';
import { inOneStage } from '../../runtime/legacy';
import { defineKind } from '../../widgets/kind';
import { runTrend, type TrendResult } from './run';
import { schema, type TrendSpec } from './spec';

/** The longest span, in days, that each period suits. */
const PERIODS_BY_SPAN = [
  [5, 'hour'],
  [120, 'day'],
  [500, 'week'],
  [7000, 'month'],
  [Infinity, 'year'],
] as const;

declare module '../../runtime/contract' {
  interface KindOptions {
    trend: z.input<typeof schema>;
  }
}

export const trend = defineKind<TrendSpec, unknown, TrendResult>({
  id: 'trend',
  label: 'Trend',
  purpose: 'A measure over time, with rolling figures',
  icon: ChartLine,
  group: 'Explore',
  takesInput: true,
  schema,
  async create(input, db) {
    if (!input) return {};
    const facts = await columnFacts(db, input);
    const [time, value] = [facts.find(({ role }) => role === 'time'), measuresOf(facts)[0]?.name];
    if (!time) return { value, window: Math.max(2, Math.round(input.rowCount / 50)) };
    const { min, max } = await extentOf(db, input, time);
    return {
      time: time.name,
      value,
      period: PERIODS_BY_SPAN.find(([days]) => (max - min) / 86_400_000 <= days)?.[1],
    };
  },
  title: ({ value }) => `Trend of ${value ?? 'the number of rows'}`,
  toSql: (_spec, { sql }) => sql,
  references: () => ({}),
  stages: () => Promise.resolve(inOneStage(runTrend)),
  view: () => import('./view'),
});
