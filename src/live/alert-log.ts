import type { Alert, AlertLog } from '../storage/alert-log';

/** A rule lists this many of its latest matches. Any more that come at once share one entry. */
export const MOST_MATCHES = 200;
export const MOST_ALERTS = 2000;

interface Match extends Pick<Alert, 'rule' | 'place' | 'value'> {
  /** The same for the same match, whatever has arrived since. */
  key: string;
}

/** What one rule matches now. */
export interface Check {
  id: string;
  source: string;
  rule: string;
  /** The oldest first. */
  matches: Match[];
  total: number;
  series?: string;
  rowCount: number;
}

function newAlerts(
  { source, rule, matches, total }: Check,
  keys: string[],
  before: number,
  raisedAt: number,
): Alert[] {
  const known = new Set(keys);
  // Matches that stand before a known one have only come into view because others have gone.
  const from = before > keys.length ? matches.findIndex(({ key }) => known.has(key)) + 1 : 0;
  const fresh = matches.slice(from).filter(({ key }) => !known.has(key));
  const unlisted = total > matches.length ? total - before - fresh.length : 0;
  const listed = fresh.map(({ key, ...match }) => ({ raisedAt, source, ...match, count: 1 }));
  return unlisted > 0
    ? [{ raisedAt, source, rule, place: 'Too many at once to list', value: null, count: unlisted }, ...listed]
    : listed;
}

export const countAlerts = (alerts: Alert[]): number => alerts.reduce((sum, { count }) => sum + count, 0);

/** Enters what matches now and did not at the last check. */
export function enterAlerts(log: AlertLog, checks: Check[], now: number): { log: AlertLog; raised: Alert[] } {
  const seen = { ...log.seen };
  const raised = checks.flatMap((check) => {
    const { id, matches, total, series, rowCount } = check;
    const before = seen[id];
    if (series !== undefined && before?.series === series && before.rowCount > rowCount) return [];
    seen[id] = { keys: matches.map(({ key }) => key), total, series, rowCount };
    return newAlerts(check, before?.keys ?? [], before?.total ?? 0, now);
  });
  const all = [...log.alerts, ...raised];
  const dropped = log.dropped + countAlerts(all.slice(0, -MOST_ALERTS));
  return { log: { alerts: all.slice(-MOST_ALERTS), dropped, seen }, raised };
}
