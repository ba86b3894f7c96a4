import type { LiveSource } from '../live/source';

/** The sources that cells follow, and which of them have rows that their cell has not shown yet. */
export class LiveSources {
  private readonly sources = new Set<LiveSource>();
  private readonly behind = new Set<string>();
  private holds = 0;

  constructor(private readonly onChange: () => void) {}

  /** Returns the function that stops following it, and closes it. */
  follow(cell: string, source: LiveSource): () => void {
    this.sources.add(source);
    source.onRows(() => {
      this.behind.add(cell);
      this.onChange();
    });
    return () => {
      this.sources.delete(source);
      this.behind.delete(cell);
      source.close();
    };
  }

  /** The cells that are to catch up now. The others' rows wait until `isReady` says so. */
  takeDue(isReady: (cell: string) => boolean): string[] {
    const due = this.holds > 0 ? [] : [...this.behind].filter(isReady);
    for (const cell of due) this.behind.delete(cell);
    return due;
  }

  /** Keeps new rows back while `work` runs. */
  async hold<T>(work: () => Promise<T>): Promise<T> {
    this.holds++;
    try {
      return await work();
    } finally {
      this.holds--;
      this.onChange();
    }
  }

  /** Takes every source that has an end to it. False if all were there already. */
  finish(): boolean {
    return [...this.sources].map((source) => source.finish()).includes(true);
  }
}
