import { storage } from './database';
import { storageError } from './parts';

export interface Alert {
  raisedAt: number;
  /** The table or the control chart. */
  source: string;
  rule: string;
  /** The row or the point. */
  place: string;
  value: string | null;
  /** More than one where an entry stands for many that came at once. */
  count: number;
}

/** What a rule matched when it was last checked. */
interface Seen {
  /** Of the latest matches. */
  keys: string[];
  total: number;
  /** How far the table had got, so that a tab which lags behind changes nothing. */
  series?: string;
  rowCount: number;
}

export interface AlertLog {
  /** The oldest first. */
  alerts: Alert[];
  /** How many older ones have been dropped to keep it short. */
  dropped: number;
  seen: Record<string, Seen>;
}

export const EMPTY_LOG: AlertLog = { alerts: [], dropped: 0, seen: {} };

/** In one transaction, so that two tabs cannot both raise the same alert. */
export async function updateLog(id: string, change: (log: AlertLog) => AlertLog): Promise<AlertLog> {
  const transaction = (await storage()).transaction('alertLogs', 'readwrite');
  const put = async () => {
    const log = change((await transaction.store.get(id)) ?? EMPTY_LOG);
    await transaction.store.put(log, id);
    return log;
  };
  const [log] = await Promise.all([put(), transaction.done]).catch((error: unknown) => {
    throw storageError(error);
  });
  return log;
}
