import { createStore } from 'zustand/vanilla';

/**
 * `idle`: no folder or file is chosen, or a replay has not begun. `locked`: the browser wants a click before
 * it grants access again.
 */
export type FeedState = 'idle' | 'running' | 'paused' | 'locked' | 'finished';

export interface FeedStatus {
  state: FeedState;
  /** The name of the folder or file that is watched. */
  place?: string;
  rows: number;
  lastArrival?: number;
  /** Why the last look failed. The next one tries again. */
  problem?: string;
  /** Why the last merge failed. It loses nothing. */
  mergeProblem?: string;
}

/** Where a live table's rows come from. It lasts as long as its cell, and calls `onNews` when the cell has more to show. */
export abstract class Feed {
  readonly status = createStore<FeedStatus>(() => ({ state: 'idle', rows: 0 }));

  constructor(protected readonly onNews: () => void) {}

  abstract resume(): void | Promise<void>;
  abstract pause(): void | Promise<void>;
  abstract close(): void;
}
