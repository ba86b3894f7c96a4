import { BellRing } from 'lucide-react';
import type * as z from 'zod';
import { defineKind } from '../../widgets/kind';
import type { AlertsPlan } from './plan';
import type { AlertsResult } from './result';
import { logIdOf, schema, type AlertsSpec } from './spec';

declare module '../../runtime/contract' {
  interface KindOptions {
    alerts: z.input<typeof schema>;
  }
}

export const alerts = defineKind<AlertsSpec, AlertsPlan, AlertsResult>({
  id: 'alerts',
  label: 'Alerts',
  purpose: 'Log broken rules and crossed thresholds as rows arrive',
  synonyms: ['alarm', 'notification', 'threshold', 'out of range'],
  icon: BellRing,
  group: 'Control',
  takesInput: true,
  outlastsInputs: true,
  schema,
  create(input, _db, cells) {
    const charts = cells.flatMap((cell) =>
      cell.kind === 'control' && cell.input === input?.name ? cell.name : [],
    );
    return { charts, thresholds: charts.length > 0 ? [] : [{ operator: '>' }] };
  },
  references: (spec, name) => ({
    columns: spec.thresholds.map(({ column }) => column),
    tables: (rename) => ({
      // A chart's violations are read too, and are renamed with it.
      charts: spec.charts.map((chart) => (rename(`${chart}_violations`), rename(chart))),
    }),
    state: { store: 'alertLogs', option: 'log', id: logIdOf(spec, name) },
  }),
  stages: () => import('./stages'),
  view: () => import('./view'),
});
