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
export interface Seen {
  /** Of the latest matches. */
  keys: string[];
  /** Digests of what each of them holds in `columns`, to know it at another position. Earlier releases wrote none. */
  contents?: { columns: string[]; rows: string[][] };
  /** Of all matches, in whatever order. */
  checksum?: string;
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
