import { LATEST_ROWS } from '../../analysis/latest-rows';
import { inBackground } from '../../lib/abort';
import { countOf, formatCount } from '../../lib/format';
import { hashOf } from '../../lib/hash';
import { countAlerts, enterAlerts, MOST_ALERTS, type Check } from '../../live/alert-log';
import { localTimestamp } from '../../live/clock';
import { notify } from '../../live/notify';
import type { RunContext } from '../../runtime/context';
import type { Outcome } from '../../runtime/contract';
import type { Alert } from '../../storage/alert-log';
import { checkChart, checkThreshold, isWhole } from './checks';
import type { AlertsSpec } from './spec';

export interface AlertsResult {
  logId: string;
  /** The newest first. */
  latest: Alert[];
}

const COLUMNS = {
  raised_at: 'timestamp',
  source: 'varchar',
  rule: 'varchar',
  place: 'varchar',
  value: 'varchar',
  count: 'bigint',
};

const describeAlert = ({ rule, value, place }: Alert): string => `${rule} (${value}; ${place})`;

async function runChecks({ input, thresholds, charts }: AlertsSpec, context: RunContext<AlertsResult>) {
  const { db, table } = context;
  const checks: Check[] = [];
  for (const threshold of thresholds.filter(isWhole)) {
    if (input === undefined) throw new Error('Choose the table that the thresholds are about.');
    checks.push(await checkThreshold(db, table(input), threshold));
  }
  for (const chart of charts) {
    const subject = context.providedBy(chart).chartedColumn;
    if (subject === undefined) throw new Error(`"${chart}" is not a Control chart cell. Choose another.`);
    checks.push(await checkChart(db, table(chart), table(`${chart}_violations`), subject));
  }
  return checks;
}

function findingOf(checks: Check[], total: number, newest: Alert | undefined): string {
  if (newest) return `${countOf(total, 'alert')}. The latest: ${describeAlert(newest)}.`;
  if (checks.length === 0) return 'Set a threshold, or choose a control chart to watch.';
  return `No alerts, from ${countOf(checks.length, 'rule')}.`;
}

export async function runAlerts(
  spec: AlertsSpec,
  context: RunContext<AlertsResult>,
): Promise<Outcome<AlertsResult>> {
  const { db, name, signal } = context;
  const checks = await runChecks(spec, context);
  const logId = spec.log ?? hashOf([name, spec.input, spec.charts]);
  signal.throwIfAborted();
  let raised: Alert[] = [];
  const { alerts, dropped } = await context.storage.updateAlertLog((before) => {
    const entered = enterAlerts(before, checks, Date.now());
    raised = entered.raised;
    return entered.log;
  });
  if (spec.notify && raised.length > 0)
    inBackground(
      notify(`Lauter: ${countOf(countAlerts(raised), 'new alert')}`, describeAlert(raised.at(-1)!), logId),
    );

  const total = dropped + countAlerts(alerts);
  const newestFirst = alerts.toReversed();
  const records = newestFirst.map((alert) => ({ ...alert, raised_at: localTimestamp(alert.raisedAt) }));
  return {
    finding: findingOf(checks, total, newestFirst[0]),
    verdict: total > 0 ? 'alarm' : checks.length > 0 ? 'found' : undefined,
    notes:
      dropped > 0
        ? [
            `The log keeps its latest ${formatCount(MOST_ALERTS)} entries, so ${formatCount(dropped)} older alerts are only counted.`,
          ]
        : [],
    rows: await db.records(COLUMNS, records),
    tables: {
      summary: await db.records({ alerts: 'bigint', last_raised_at: 'timestamp' }, [
        { alerts: total, last_raised_at: records[0]?.raised_at },
      ]),
    },
    dependsOn: `${logId} ${total} ${newestFirst[0]?.raisedAt}`,
    result: { logId, latest: newestFirst.slice(0, LATEST_ROWS) },
  };
}
