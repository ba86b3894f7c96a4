import { createStore } from 'zustand/vanilla';
import type { WorkerPool } from '../compute/pool';
import type { Engine } from '../engine/engine';
import type { Rules } from '../import/precedent';
import { inBackground, isAbort, messageOf } from '../lib/abort';
import { randomId } from '../lib/hash';
import { mergeOptions, type ImportOptions } from '../storage/import-options';
import type { FileEvent, StoredStream } from '../storage/stream-records';
import { OvertakenError, type StreamStore } from '../storage/streams';
import { Intake, type Leftovers, type OpenQuestion } from './intake';
import { mergeIfDue } from './merge';
import { askForAccess, droppedPlace, hasAccess, placeOf, type Place } from './places';
import type { Wanted } from './read-piece';
import { persistentReader } from './reader';
import { Feed } from './source';
import { StreamMount, type MountedRows } from './stream-mount';

export interface FeedSettings {
  name: string;
  rules: Rules;
  /** Unset where files are only dropped. */
  watches?: FileSystemHandleKind;
  pollSeconds: number;
}

interface FileNews {
  watched: Leftovers;
  dropped: Leftovers;
  questions: OpenQuestion[];
  events: FileEvent[];
}

/** Each try starts an engine, which is too much for every batch. */
const MERGE_RETRY_MS = 60_000;
const NO_LEFTOVERS: Leftovers = { setAside: [], unfinished: [], unreadable: [] };

/** Rows from files: those of a watched folder, one growing file, and any that are dropped. */
export class FileFeed extends Feed {
  readonly files = createStore<FileNews>(() => ({
    watched: NO_LEFTOVERS,
    dropped: NO_LEFTOVERS,
    questions: [],
    events: [],
  }));
  private readonly life = new AbortController();
  private readonly mount: StreamMount;
  private readonly intake: Intake;
  private settings!: FeedSettings;
  private handle?: FileSystemHandle;
  /** The place of `handle`, for as long as it is checked. */
  private watched?: Place;
  private lastDrop?: Place;
  private timer?: ReturnType<typeof setTimeout>;
  private merging?: Promise<void>;
  private mergesFrom = 0;
  /** For a stream that is not stored yet, and which it keeps when it is. */
  private series = randomId();
  private isStored = false;
  /** What the cell was last told of. */
  private shown = '';

  constructor(
    private readonly store: StreamStore,
    { engine, pool }: { engine: Engine; pool: WorkerPool },
  ) {
    super();
    const { signal } = this.life;
    this.mount = new StreamMount(engine, store);
    this.intake = new Intake(store, persistentReader(pool, signal), signal, (stream) => this.show(stream));
    for (const end of [store.onChange(() => inBackground(this.review())), store.hold()])
      signal.addEventListener('abort', end);
  }

  /** Brings the engine up to date, and starts watching if that needs no click. */
  async open(settings: FeedSettings): Promise<MountedRows> {
    const isNew = JSON.stringify(settings) !== JSON.stringify(this.settings);
    this.settings = settings;
    if (isNew) {
      // Until the first row, the table that it is modelled on may still be changed.
      const { name, rules } = settings;
      if (await this.store.get())
        await this.update(({ rowCount }) => ({ name, ...(rowCount === 0 && rules) }));
      this.stopLooking();
      await this.review();
    }
    return this.mount.sync(this.fresh());
  }

  async watch(handle: FileSystemHandle): Promise<void> {
    await this.store.keepPlace(handle);
    this.handle = handle;
    this.stopLooking();
    await this.resume();
  }

  /** Call it straight from a click, so that the browser can ask for access. */
  async resume(): Promise<void> {
    if (this.handle) await askForAccess(this.handle);
    await this.update(() => ({ isPaused: false }));
    await this.review();
  }

  async pause(): Promise<void> {
    await this.update(() => ({ isPaused: true }));
    await this.review();
  }

  async drop(files: File[]): Promise<void> {
    this.lastDrop = droppedPlace(files);
    await this.update(() => ({}));
    await this.review();
    await this.look(this.lastDrop);
  }

  /** Settles a question that a file raised, for it and for all later ones. */
  async answer(choice: ImportOptions): Promise<void> {
    await this.update(({ options }) => ({ options: mergeOptions(options, choice) }));
    await this.intake.reconsider();
    if (this.lastDrop) await this.look(this.lastDrop);
  }

  /** Settles which lines to add of a file that has some of its forerunner's. */
  async choose(question: string, wanted: Wanted): Promise<void> {
    await this.intake.choose(question, wanted);
    await this.showStored();
  }

  async addPassedOver(id: string): Promise<void> {
    await this.intake.addPassedOver(id);
    await this.showStored();
  }

  /** Forgets the rows, the files that they came from and the place. */
  async clear(): Promise<void> {
    await this.store.delete();
    this.files.setState({ dropped: NO_LEFTOVERS });
    await this.review();
  }

  /** Files may always follow. */
  finish(): boolean {
    return false;
  }

  close(): void {
    this.life.abort();
    this.stopLooking();
    this.mount.close();
  }

  private fresh(): StoredStream {
    const { series } = this;
    const { name, rules } = this.settings;
    return {
      id: this.store.id,
      series,
      version: series,
      name,
      ...rules,
      parts: [],
      rowCount: 0,
      isPaused: false,
      events: [],
    };
  }

  private update(change: (stream: StoredStream) => Partial<StoredStream>): Promise<StoredStream> {
    return this.store.update(this.fresh(), change);
  }

  /** Goes by what is stored, which another tab may have changed. */
  private async review(): Promise<void> {
    const stream = await this.store.get();
    if (this.isStored && !stream) this.series = randomId();
    this.isStored = stream !== undefined;
    const place = stream && (await this.store.place());
    const handle = place?.kind === this.settings.watches ? place : undefined;
    // Another tab may have chosen another place.
    if (handle && this.handle && !(await handle.isSameEntry(this.handle))) this.stopLooking();
    this.handle = handle;
    const access = handle && (await hasAccess(handle)) ? 'running' : 'locked';
    const state = !handle ? 'idle' : stream?.isPaused ? 'paused' : access;
    this.status.setState({ state, place: handle?.name });
    this.show(stream ?? this.fresh());
    inBackground(this.listQuestions());
    if (!handle) this.files.setState({ watched: NO_LEFTOVERS });
    if (state !== 'running') this.stopLooking();
    else if (this.timer === undefined) this.lookAfter(0);
  }

  private async showStored(): Promise<void> {
    const stream = await this.store.get();
    if (stream) this.show(stream);
    await this.listQuestions();
  }

  private async listQuestions(): Promise<void> {
    this.files.setState({ questions: this.isStored ? await this.intake.openQuestions() : [] });
  }

  private show(stream: StoredStream): void {
    const { rowCount, lastArrival, events, series, parts, precedent } = stream;
    this.status.setState({ rows: rowCount, lastArrival });
    this.files.setState({ events });
    const contents = JSON.stringify([series, rowCount, parts, precedent.columns]);
    const isNews = this.shown !== '' && contents !== this.shown;
    this.shown = contents;
    if (isNews) this.announceRows();
    if (isNews) this.merge(stream);
  }

  private merge(stream: StoredStream): void {
    if (Date.now() < this.mergesFrom) return;
    this.merging ??= this.tryToMerge(stream).finally(() => (this.merging = undefined));
  }

  private async tryToMerge(stream: StoredStream): Promise<void> {
    try {
      if (await mergeIfDue(this.store, stream, this.life.signal)) await this.review();
      this.status.setState({ mergeProblem: undefined });
    } catch (error) {
      if (isAbort(error) || error instanceof OvertakenError) return;
      this.mergesFrom = Date.now() + MERGE_RETRY_MS;
      this.status.setState({ mergeProblem: messageOf(error) });
    }
  }

  private stopLooking(): void {
    clearTimeout(this.timer);
    this.watched?.close?.();
    this.timer = this.watched = undefined;
  }

  private lookAfter(ms: number): void {
    if (this.life.signal.aborted) return;
    const poll = async () => {
      const start = performance.now();
      if (this.handle) await this.look((this.watched ??= placeOf(this.handle)));
      if (this.timer === timer)
        this.lookAfter(this.settings.pollSeconds * 1000 - (performance.now() - start));
    };
    const timer = (this.timer = setTimeout(() => inBackground(poll()), ms));
  }

  private async look(place: Place): Promise<void> {
    try {
      const leftovers = await this.intake.look(place);
      this.files.setState(place.kind === 'dropped' ? { dropped: leftovers } : { watched: leftovers });
      this.status.setState({ problem: undefined });
      await this.showStored();
    } catch (error) {
      if (isAbort(error)) return;
      this.status.setState({ problem: describeFailure(error, this.handle) });
      // Access may have been taken back.
      inBackground(this.review());
    }
  }
}

function describeFailure(error: unknown, handle?: FileSystemHandle): string | undefined {
  const name = error instanceof Error ? error.name : '';
  if (name === 'NotAllowedError') return undefined;
  if (name !== 'NotFoundError' || !handle) return messageOf(error);
  return `${handle.name} has been moved, renamed or deleted. Put it back, or choose it again: no row will be read twice.`;
}
