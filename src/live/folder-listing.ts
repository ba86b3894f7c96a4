// The part of `FileSystemObserver`, which only Chromium has, that is used here.
interface ChangeRecord {
  type: 'appeared' | 'disappeared' | 'modified' | 'moved' | 'unknown' | 'errored';
  relativePathComponents: string[];
  relativePathMovedFrom?: string[] | null;
}
interface Observer {
  observe(folder: FileSystemDirectoryHandle): Promise<void>;
  disconnect(): void;
}
type Observers = { FileSystemObserver?: new (onChanges: (records: ChangeRecord[]) => void) => Observer };

/** The files that the browser has said were changed. */
export interface Reports {
  names: string[];
  /** False where other files may have changed too. */
  areComplete: boolean;
}

const LEAST_RELIST_MS = 30_000;
const RELIST_MS_A_FILE = 300;

/**
 * The names in a folder, followed by the browser's reports: listing thousands takes longer than reading a new one, and
 * Chromium keeps 64 bytes for good of each handle and `File` that it gives out. Network drives send no reports, so
 * they count only from the first one until a listing finds a file that they missed.
 */
export class FolderListing {
  private known = new Set<string>();
  private readonly changed = new Set<string>();
  private listedAt = -Infinity;
  private isReported = false;
  private wasListed = false;
  private observer?: Observer;

  constructor(private readonly folder: FileSystemDirectoryHandle) {}

  async names(): Promise<string[]> {
    const relistMs = Math.max(LEAST_RELIST_MS, RELIST_MS_A_FILE * this.known.size);
    this.wasListed = !this.isReported || performance.now() - this.listedAt > relistMs;
    if (this.wasListed) await this.list();
    this.observer ??= this.observe();
    return [...this.known];
  }

  /** Those since the last call. */
  takeReports(): Reports {
    const names = [...this.changed];
    this.changed.clear();
    return { names, areComplete: this.isReported && !this.wasListed };
  }

  close(): void {
    this.observer?.disconnect();
  }

  private async list(): Promise<void> {
    const [before, found] = [new Set(this.known), new Set<string>()];
    for await (const name of this.folder.keys()) found.add(name);
    if ([...found].some((name) => !this.known.has(name))) this.isReported = false;
    // Files that were reported while the listing ran may be missing from it.
    for (const name of this.known) if (!before.has(name)) found.add(name);
    this.known = found;
    this.listedAt = performance.now();
  }

  private observe(): Observer | undefined {
    const { FileSystemObserver } = globalThis as Observers;
    const observer =
      FileSystemObserver &&
      new FileSystemObserver((records) => records.forEach((record) => this.note(record)));
    observer?.observe(this.folder).then(
      () => this.suspectAll(),
      () => undefined,
    );
    return observer;
  }

  /** Any file may have come or changed while the browser was not reporting. */
  private suspectAll(): void {
    this.isReported = false;
    this.listedAt = -Infinity;
    for (const name of this.known) this.changed.add(name);
  }

  private note({ type, relativePathComponents: [name], relativePathMovedFrom }: ChangeRecord): void {
    if (name === undefined || type === 'unknown' || type === 'errored') return this.suspectAll();
    this.isReported = true;
    if (relativePathMovedFrom?.[0] !== undefined) this.known.delete(relativePathMovedFrom[0]);
    if (type === 'disappeared') this.known.delete(name);
    else for (const names of [this.known, this.changed]) names.add(name);
  }
}
