import type { Host, Lasting } from '../../cells/contract';

/** Holds the one thing that a cell keeps from run to run. */
export class Keeper {
  private kept?: { key: string; value: Lasting };
  private isWanted = false;

  constructor(private readonly host: Host) {}

  keep = <T extends Lasting>(key: unknown, make: (host: Host) => T): T => {
    const text = JSON.stringify(key);
    if (this.kept?.key !== text) {
      this.close();
      this.kept = { key: text, value: make(this.host) };
    }
    this.isWanted = true;
    return this.kept.value as T;
  };

  /** Call after a run that succeeded: what it did not ask for is closed. */
  tidy(): void {
    if (!this.isWanted) this.close();
    this.isWanted = false;
  }

  finish(): boolean {
    return this.kept?.value.finish?.() ?? false;
  }

  close(): void {
    this.kept?.value.close();
    this.kept = undefined;
  }
}
