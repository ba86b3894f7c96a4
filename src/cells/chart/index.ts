import { ChartColumn } from 'lucide-react';
import type { Figure } from '../../charts/figure';
import { columnFacts } from '../../engine/column-facts';
import { defineKind } from '../contract';
import { runChart } from './run';
import { firstChart } from './slots';
import { CHARTS, schema, type ChartSpec } from './spec';

function titleOf({ chart, x, y, value }: ChartSpec): string {
  if ((chart === 'scatter' || chart === 'hexbin') && x && y) return `${y} against ${x}`;
  const subject = chart === 'heatmap' ? value : chart === 'histogram' || chart === 'density' ? x : (y ?? x);
  return subject && chart !== 'pairs' ? `${CHARTS[chart]} of ${subject}` : CHARTS[chart];
}

export const chart = defineKind<ChartSpec, Figure>({
  id: 'chart',
  label: 'Chart',
  purpose: 'Bars, lines, spreads and scatters',
  icon: ChartColumn,
  group: 'Explore',
  schema,
  create: async (input, db) => (input ? firstChart(await columnFacts(db, input)) : {}),
  title: titleOf,
  run: runChart,
  view: () => import('./view'),
});
