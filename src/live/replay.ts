import { randomId } from '../lib/hash';
import { Feed } from './source';

const TICK_MS = 1000;

/** Counts out the rows of a table at a steady speed. Nothing is stored. */
export class Replay extends Feed {
  /** Another for each time through. */
  series = randomId();
  private total = 0;
  private rowsPerSecond = 1;
  /** With the fraction of a row that a slow replay has got to. */
  private position = 0;
  private tickedAt = 0;
  private timer?: ReturnType<typeof setInterval>;

  configure(total: number, rowsPerSecond: number): void {
    this.total = total;
    this.rowsPerSecond = rowsPerSecond;
  }

  resume(): void {
    if (this.status.getState().state === 'finished') this.rewind();
    this.close();
    this.timer = setInterval(() => this.tick(), TICK_MS);
    this.status.setState({ state: 'running' });
    // The first rows come at once.
    this.tickedAt = performance.now();
    this.moveTo(this.position + Math.max(1, this.rowsPerSecond));
  }

  pause(): void {
    this.close();
    this.status.setState({ state: 'paused' });
  }

  rewind(): void {
    this.close();
    this.series = randomId();
    this.position = 0;
    this.status.setState({ state: 'idle', rows: 0 }, true);
    this.announceRows();
  }

  /** Skips to the end. False if it was there already. */
  finish(): boolean {
    if (this.position >= this.total) return false;
    this.moveTo(this.total);
    return true;
  }

  close(): void {
    clearInterval(this.timer);
  }

  /** By the clock, since a hidden tab's timers run late. */
  private tick(): void {
    const now = performance.now();
    const seconds = (now - this.tickedAt) / 1000;
    this.tickedAt = now;
    this.moveTo(this.position + seconds * this.rowsPerSecond);
  }

  private moveTo(position: number): void {
    this.position = Math.min(position, this.total);
    if (this.position === this.total) {
      this.close();
      this.status.setState({ state: 'finished' });
    }
    const rows = Math.floor(this.position);
    if (rows === this.status.getState().rows) return;
    this.status.setState({ rows, lastArrival: Date.now() });
    this.announceRows();
  }
}
