import type { Latest } from '../../analysis/latest-rows';
import type { FileFeed } from '../../live/file-feed';
import type { Replay } from '../../live/replay';
import type { LivePlan } from './plan';

export interface LiveResult {
  plan: LivePlan;
  /** The rows replayed or received so far. */
  arrived: number;
  /** The view shows its state, and starts and pauses it. */
  feed: Replay | FileFeed;
  latest: Latest;
}
