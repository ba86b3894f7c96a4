import { BellRing } from 'lucide-react';
import type * as z from 'zod';
import { hashOf, randomId } from '../../lib/hash';
import { inOneStage } from '../../runtime/legacy';
import { defineKind } from '../../widgets/kind';
import type { AlertsResult } from './run';
import { schema, type AlertsSpec } from './spec';

declare module '../../runtime/contract' {
  interface KindOptions {
    alerts: z.input<typeof schema>;
  }
}

export const alerts = defineKind<AlertsSpec, unknown, AlertsResult>({
  id: 'alerts',
  label: 'Alerts',
  purpose: 'Log broken rules and crossed thresholds as rows arrive',
  icon: BellRing,
  group: 'Control',
  takesInput: true,
  schema,
  create(input, _db, cells) {
    const charts = cells.flatMap((cell) =>
      cell.kind === 'control' && cell.input === input?.name ? cell.name : [],
    );
    return { log: randomId(), charts, thresholds: charts.length > 0 ? [] : [{ operator: '>' }] };
  },
  references: ({ input, charts, log }, name) => ({
    tables: (rename) => ({
      // A chart's violations are read too, and are renamed with it.
      charts: charts.map((chart) => (rename(`${chart}_violations`), rename(chart))),
    }),
    state: { store: 'alertLogs', option: 'log', id: log ?? hashOf([name, input, charts]) },
  }),
  stages: async () => inOneStage((await import('./run')).runAlerts),
  view: () => import('./view'),
});
