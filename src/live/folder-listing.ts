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

/** A smaller folder is quick to list at every check. */
const MANY_FILES = 100;
const RELIST_MS = 30_000;

/**
 * The names in a folder. Listing thousands takes longer than reading a new one, so a large folder is followed by
 * the browser's reports. Network drives send none, so reports count only until a listing finds a file that they missed.
 */
export class FolderListing {
  private known = new Set<string>();
  private listedAt = -Infinity;
  private isReported = false;
  private observer?: Observer;

  constructor(private readonly folder: FileSystemDirectoryHandle) {}

  async names(): Promise<string[]> {
    if (!this.isReported || performance.now() - this.listedAt > RELIST_MS) await this.list();
    if (this.known.size >= MANY_FILES) this.observer ??= this.observe();
    return [...this.known];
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
      // Files may have come between the last listing and now.
      () => (this.listedAt = -Infinity),
      () => undefined,
    );
    return observer;
  }

  private note({ type, relativePathComponents: [name], relativePathMovedFrom }: ChangeRecord): void {
    if (name === undefined || type === 'unknown' || type === 'errored') {
      this.isReported = false;
      this.listedAt = -Infinity;
      return;
    }
    this.isReported = true;
    if (relativePathMovedFrom?.[0] !== undefined) this.known.delete(relativePathMovedFrom[0]);
    if (type === 'disappeared') this.known.delete(name);
    else this.known.add(name);
  }
}
