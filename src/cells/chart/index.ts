import { ChartColumn } from 'lucide-react';
import type * as z from 'zod';
import type { Figure } from '../../charts/figure';
import { columnFacts } from '../../engine/column-facts';
import { inOneStage } from '../../runtime/legacy';
import { defineKind } from '../../widgets/kind';
import { runChart } from './run';
import { firstChart } from './slots';
import { CHARTS, schema, type ChartSpec } from './spec';

function titleOf({ chart, x, y, value }: ChartSpec): string {
  if ((chart === 'scatter' || chart === 'hexbin') && x && y) return `${y} against ${x}`;
  const subject = chart === 'heatmap' ? value : chart === 'histogram' || chart === 'density' ? x : (y ?? x);
  return subject && chart !== 'pairs' ? `${CHARTS[chart]} of ${subject}` : CHARTS[chart];
}

declare module '../../runtime/contract' {
  interface KindOptions {
    chart: z.input<typeof schema>;
  }
}

export const chart = defineKind<ChartSpec, unknown, Figure>({
  id: 'chart',
  label: 'Chart',
  purpose: 'Bars, lines, spreads and scatters',
  icon: ChartColumn,
  group: 'Explore',
  takesInput: true,
  schema,
  create: async (input, db) => (input ? firstChart(await columnFacts(db, input)) : {}),
  title: titleOf,
  references: () => ({}),
  stages: () => Promise.resolve(inOneStage(runChart)),
  view: () => import('./view'),
});
