/** The histogram has this many bars from -1 to 1. */
export const BARS = 20;
/** Ratings are cut into at most this many groups. */
export const GROUPS = 10;

export type Counts = Record<'texts' | 'positive' | 'negative' | 'unscored' | 'mean', number>;

export interface Agreement {
  /** The name of the column. */
  rating: string;
  /** NaN where there are too few different values. */
  correlation: number;
  low: number;
  high: number;
  agrees: boolean;
  points: Record<'rating' | 'sentiment' | 'std_error', number>[];
}

export interface SentimentResult {
  counts: Counts;
  bars: { middle: number; texts: number }[];
  agreement?: Agreement;
}
