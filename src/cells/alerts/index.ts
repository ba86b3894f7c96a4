import { BellRing } from 'lucide-react';
import { randomId } from '../../lib/hash';
import { defineKind } from '../contract';
import type { AlertsResult } from './run';
import { schema, type AlertsSpec } from './spec';

export const alerts = defineKind<AlertsSpec, AlertsResult>({
  id: 'alerts',
  label: 'Alerts',
  purpose: 'Log broken rules and crossed thresholds as rows arrive',
  icon: BellRing,
  group: 'Control',
  schema,
  create(input, _db, cells) {
    const charts = cells.flatMap((cell) =>
      cell.kind === 'control' && cell.input === input?.name ? cell.name : [],
    );
    return { log: randomId(), charts, thresholds: charts.length > 0 ? [] : [{ operator: '>' }] };
  },
  mapTables: ({ charts }, rename) => ({
    // A chart's violations are read too, and are renamed with it.
    charts: charts.map((chart) => (rename(`${chart}_violations`), rename(chart))),
  }),
  run: async (spec, context) => (await import('./run')).runAlerts(spec, context),
  view: () => import('./view'),
});
