import { ChartColumn } from 'lucide-react';
import type { Figure } from '../../charts/figure';
import { boxMark } from '../../charts/marks/box';
import { histogramMark } from '../../charts/marks/histogram';
import { scatterMark } from '../../charts/marks/scatter';
import { columnFacts, measuresOf } from '../../engine/column-facts';
import { defineKind } from '../contract';
import { requireColumn, requireNumeric, requireRows } from '../shared/columns';
import { schema, type ChartSpec } from './spec';

export const chart = defineKind<ChartSpec, Figure>({
  id: 'chart',
  label: 'Chart',
  purpose: 'Bars, lines, spreads and scatters',
  icon: ChartColumn,
  group: 'Explore',
  schema,
  create: async (input, db) => (input ? { x: measuresOf(await columnFacts(db, input))[0]?.name } : {}),
  async run(spec, { db, table }) {
    const input = requireRows(table(spec.input));
    const any = (name?: string) => (name === undefined ? undefined : requireColumn(input, name));
    const number = (name?: string) => {
      if (name === undefined) throw new Error('Choose a column of numbers to draw.');
      return requireNumeric(input, name);
    };
    const colour = any(spec.colour);
    const { figure, notes } = await {
      histogram: () => histogramMark(db, input, { x: number(spec.x), colour }),
      box: () => boxMark(db, input, { value: number(spec.y), group: any(spec.x) }),
      scatter: () => scatterMark(db, input, { x: number(spec.x), y: number(spec.y), colour }),
    }[spec.chart]();
    return { finding: figure.description, notes, result: figure };
  },
  view: () => import('./view'),
});
