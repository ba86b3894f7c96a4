import type { Resource } from './context';

/** Holds the one thing that a cell keeps from run to run. */
export class KeptResource {
  private kept?: { key: string; value: Resource };
  private isWanted = false;

  get<T extends Resource>(key: unknown, make: () => T): T {
    const text = JSON.stringify(key);
    if (this.kept?.key !== text) {
      this.close();
      this.kept = { key: text, value: make() };
    }
    this.isWanted = true;
    return this.kept.value as T;
  }

  /** Call after a run that succeeded: what it did not ask for is closed. */
  closeIfUnused(): void {
    if (!this.isWanted) this.close();
    this.isWanted = false;
  }

  close(): void {
    this.kept?.value.close();
    this.kept = undefined;
  }
}
