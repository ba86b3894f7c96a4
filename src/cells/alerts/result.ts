import type { Alert } from '../../storage/alert-log';

export interface AlertsResult {
  logId: string;
  /** How many thresholds and charts are watched. */
  rules: number;
  /** The tables and charts that could not be checked. */
  awaited: string[];
  /** Every alert since the log was last cleared. */
  total: number;
  /** Those of them that the log no longer holds. */
  dropped: number;
  /** The newest first. */
  latest: Alert[];
}
