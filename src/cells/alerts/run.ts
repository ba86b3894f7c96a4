import { LATEST_ROWS } from '../../analysis/latest-rows';
import { inBackground } from '../../lib/abort';
import { countOf } from '../../lib/format';
import { countAlerts, enterAlerts, type Check } from '../../live/alert-log';
import { localTimestamp } from '../../live/clock';
import { notify } from '../../live/notify';
import type { RunContext } from '../../runtime/context';
import type { Output } from '../../runtime/contract';
import type { Alert } from '../../storage/alert-log';
import { checkChart, checkThreshold } from './checks';
import { describeAlert } from './finding';
import type { AlertsPlan } from './plan';
import type { AlertsResult } from './result';

const COLUMNS = {
  raised_at: 'timestamp',
  source: 'varchar',
  rule: 'varchar',
  place: 'varchar',
  value: 'varchar',
  count: 'bigint',
};

export async function run(
  plan: AlertsPlan,
  { db, signal, storage }: RunContext<AlertsResult>,
): Promise<Output<AlertsResult>> {
  const { logId, awaited } = plan;
  const checks: Check[] = [];
  for (const threshold of plan.thresholds) checks.push(await checkThreshold(db, threshold));
  for (const chart of plan.charts) checks.push(await checkChart(db, chart));
  signal.throwIfAborted();
  let raised: Alert[] = [];
  const { alerts, dropped } = await storage.updateAlertLog((before) => {
    const entered = enterAlerts(before, checks, Date.now());
    raised = entered.raised;
    return entered.log;
  });
  if (plan.notify && raised.length > 0)
    inBackground(
      notify(`Lauter: ${countOf(countAlerts(raised), 'new alert')}`, describeAlert(raised.at(-1)!), logId),
    );

  const total = dropped + countAlerts(alerts);
  const newestFirst = alerts.toReversed();
  const records = newestFirst.map((alert) => ({ ...alert, raised_at: localTimestamp(alert.raisedAt) }));
  return {
    rows: await db.records(COLUMNS, records),
    tables: {
      summary: await db.records({ alerts: 'bigint', last_raised_at: 'timestamp' }, [
        { alerts: total, last_raised_at: records[0]?.raised_at },
      ]),
    },
    dependsOn: `${logId} ${total} ${newestFirst[0]?.raisedAt}`,
    result: {
      logId,
      rules: checks.length,
      awaited,
      total,
      dropped,
      latest: newestFirst.slice(0, LATEST_ROWS),
    },
  };
}
