import type { Alert, AlertLog, Seen } from '../storage/alert-log';
import { findKnown, type Matches } from './known-matches';

/** A rule lists this many of its latest matches. Any more that come at once share one entry. */
export const MOST_MATCHES = 200;
export const MOST_ALERTS = 2000;

/** What one rule matches now. */
export interface Check extends Matches<Pick<Alert, 'rule' | 'place' | 'value'>> {
  id: string;
  /** How its `id` ends whatever the source is called, where the `id` starts with that name. */
  idEnding?: string;
  source: string;
  rule: string;
  checksum?: string;
  rowCount: number;
}

const NOTHING_SEEN: Seen = { keys: [], total: 0, rowCount: 0 };

/** What the rule matched last time, which may have been under its source's former name. */
function lastSeen(check: Check, seen: AlertLog['seen'], checks: Check[]): Seen {
  const { id, idEnding, series } = check;
  const countKnown = (before: Seen) => findKnown(check, before).filter(Boolean).length;
  const former = Object.entries(seen).flatMap(([other, before]) => {
    if (!idEnding || !other.endsWith(idEnding) || checks.some(({ id }) => id === other)) return [];
    const isSameSource =
      (series !== undefined && before.series === series) || countKnown(before) === before.keys.length;
    return isSameSource ? before : [];
  });
  return former.reduce(
    (best, other) => (countKnown(other) > countKnown(best) ? other : best),
    seen[id] ?? NOTHING_SEEN,
  );
}

function newAlerts(check: Check, before: Seen, raisedAt: number): Alert[] {
  const { source, rule, matches, total, checksum } = check;
  if (checksum !== undefined && checksum === before.checksum) return [];
  const isKnown = findKnown(check, before);
  // Matches that stand before a known one have only come into view because others have gone.
  const from = before.total > before.keys.length ? isKnown.indexOf(true) : 0;
  const fresh = matches.filter((_, at) => at >= from && !isKnown[at]);
  const unlisted = total > matches.length ? total - before.total - fresh.length : 0;
  const listed = fresh.map(({ rule, place, value }) => ({ raisedAt, source, rule, place, value, count: 1 }));
  return unlisted > 0
    ? [{ raisedAt, source, rule, place: 'Too many at once to list', value: null, count: unlisted }, ...listed]
    : listed;
}

export const countAlerts = (alerts: Alert[]): number => alerts.reduce((sum, { count }) => sum + count, 0);

/** Enters what matches now and did not at the last check. */
export function enterAlerts(log: AlertLog, checks: Check[], now: number): { log: AlertLog; raised: Alert[] } {
  const seen = { ...log.seen };
  const raised = checks.flatMap((check) => {
    const { id, matches, columns, checksum, total, series, rowCount } = check;
    const before = lastSeen(check, log.seen, checks);
    if (series !== undefined && before.series === series && before.rowCount > rowCount) return [];
    const contents = { columns, rows: matches.map(({ digests }) => digests) };
    seen[id] = { keys: matches.map(({ key }) => key), contents, checksum, total, series, rowCount };
    return newAlerts(check, before, now);
  });
  const all = [...log.alerts, ...raised];
  const dropped = log.dropped + countAlerts(all.slice(0, -MOST_ALERTS));
  return { log: { alerts: all.slice(-MOST_ALERTS), dropped, seen }, raised };
}
