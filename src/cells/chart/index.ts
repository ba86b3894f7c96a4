import { ChartColumn } from 'lucide-react';
import type { Figure } from '../../charts/figure';
import { columnFacts } from '../../engine/column-facts';
import { defineKind } from '../contract';
import { runChart } from './run';
import { firstChart } from './slots';
import { CHARTS, schema, type ChartSpec } from './spec';

export const chart = defineKind<ChartSpec, Figure>({
  id: 'chart',
  label: 'Chart',
  purpose: 'Bars, lines, spreads and scatters',
  icon: ChartColumn,
  group: 'Explore',
  schema,
  create: async (input, db) => (input ? firstChart(await columnFacts(db, input)) : {}),
  title: (spec) => CHARTS[spec.chart],
  run: runChart,
  view: () => import('./view'),
});
