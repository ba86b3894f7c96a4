import { randomId } from '../lib/hash';
import type { Arrival, StoredStream, StreamFile } from '../storage/stream-records';
import type { StreamStore } from '../storage/streams';
import type { Reports } from './folder-listing';

/** Without the browser's reports, a look checks the files that changed last, and so many others in turn. */
const RECENT_FILES = 12;
const FILES_IN_TURN = 24;
/** A shared drive may report this computer's writes and not an instrument's. */
const RECENT_BESIDE_REPORTS = 2;

/** What a stream knows of its files, in step with storage. */
export class Ledger {
  private readonly byId = new Map<string, StreamFile>();
  private readonly byName = new Map<string, StreamFile>();
  private recent: string[] = [];
  private turn = 0;
  /** Any file may have changed while the page was closed. */
  private isCatchingUp = true;

  private constructor(
    private readonly store: StreamStore,
    public stream: StoredStream,
  ) {}

  static async open(store: StreamStore, stream: StoredStream): Promise<Ledger> {
    const ledger = new Ledger(store, stream);
    ledger.note((await store.files()).sort((a, b) => a.modified - b.modified));
    return ledger;
  }

  named(name: string): StreamFile | undefined {
    return this.byName.get(name);
  }

  /** The record of this name, or a new one. */
  fileFor(name: string): StreamFile {
    const unread = { size: 0, modified: 0, offset: 0, head: 0, tail: 0 };
    return this.named(name) ?? { stream: this.stream.id, id: randomId(), name, ...unread };
  }

  files(): Iterable<StreamFile> {
    return this.byId.values();
  }

  linesOf(file: StreamFile): Promise<Float64Array[]> {
    return this.store.lines(file);
  }

  /** Which of these names to look at, so that a look costs about the same however many files there are. */
  due(names: string[], reports: Reports): string[] {
    const { isCatchingUp } = this;
    this.isCatchingUp = false;
    if (isCatchingUp) return names;
    const suspects = new Set([
      ...reports.names,
      ...(reports.areComplete ? this.recent.slice(0, RECENT_BESIDE_REPORTS) : this.spotChecks(names)),
    ]);
    return names.filter((name) => {
      const known = this.byName.get(name);
      return !known || known.offset < known.size || suspects.has(name);
    });
  }

  async record(arrival: Arrival): Promise<void> {
    this.stream = await this.store.recordArrival(this.stream, randomId(), arrival);
    this.note(arrival.files);
  }

  private spotChecks(names: string[]): string[] {
    if (names.length <= RECENT_FILES + FILES_IN_TURN) return names;
    const from = (this.turn = (this.turn + FILES_IN_TURN) % names.length);
    const inTurn = Array.from({ length: FILES_IN_TURN }, (_, at) => names[(from + at) % names.length]!);
    return [...this.recent, ...inTurn];
  }

  private note(files: StreamFile[]): void {
    for (const file of files) {
      const formerName = this.byId.get(file.id)?.name;
      if (formerName !== undefined && this.byName.get(formerName)?.id === file.id)
        this.byName.delete(formerName);
      this.byId.set(file.id, file);
      if (file.name === undefined) continue;
      this.byName.set(file.name, file);
      this.recent = [file.name, ...this.recent.filter((name) => name !== file.name)].slice(0, RECENT_FILES);
    }
  }
}
