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

/** All that the scheduler knows of rows that keep arriving. */
export interface LiveSource {
  /** `listener` is called whenever its cell has more to show. */
  onRows(listener: () => void): void;
  /** Goes to its end at once, if it has one. False if nothing changed. */
  finish(): boolean;
  close(): void;
}

/** A source that the user can pause, and whose state is on show. It lasts as long as its cell. */
export abstract class Feed implements LiveSource {
  readonly status = createStore<FeedStatus>(() => ({ state: 'idle', rows: 0 }));
  protected announceRows = (): void => {};

  onRows(listener: () => void): void {
    this.announceRows = listener;
  }

  abstract resume(): void | Promise<void>;
  abstract pause(): void | Promise<void>;
  abstract finish(): boolean;
  abstract close(): void;
}
