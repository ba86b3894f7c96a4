import { withLock } from '../storage/locks';
import type { StoredStream, StreamFile } from '../storage/stream-records';
import { OvertakenError, type StreamStore } from '../storage/streams';
import { addPassedOver, askedFiles, settle, settleOverwritten, withdrawMoved } from './equal-lines';
import { UnreadableError } from './file-snapshot';
import { Ledger } from './ledger';
import type { Place } from './places';
import type { Wanted } from './read-piece';
import type { ReadPiece } from './reader';
import { findChanges, type Change } from './survey';
import { formOf, takeFile } from './take-file';

/** What a look at a place leaves undone, by file name. */
export interface Leftovers {
  setAside: (NonNullable<StreamFile['refusal']> & { name: string })[];
  /** These end in a line that is not finished. */
  unfinished: string[];
  unreadable: string[];
}

/** A file that waits for the user to say which of its lines to add. */
export interface OpenQuestion {
  /** That of the file's record. */
  id: string;
  name: string;
  lines: number;
  repeats: number;
}

/** A file that was written to within this time may be half rewritten. */
const FRESH_MS = 2000;
/** Only a long look shows its rows before it ends, or its later files would wait for a refresh of the first. */
const PROGRESS_MS = 1500;

/** Takes each row of a place's files into a stream, once. */
export class Intake {
  private ledger?: Ledger;
  /** The files that the last look put off, with their sizes then. */
  private putOff = new Map<string, number>();
  /** The files that may have changed, and that no look has dealt with yet. */
  private unsettled = new Set<string>();

  constructor(
    private readonly store: StreamStore,
    private readonly readPiece: ReadPiece,
    private readonly signal: AbortSignal,
    private readonly onProgress: (stream: StoredStream) => void,
  ) {}

  look(place: Place): Promise<Leftovers> {
    return this.inTurn((ledger) => this.lookOnce(place, ledger));
  }

  /** Makes the next look read the files that are set aside again. */
  reconsider(): Promise<void> {
    return this.inTurn((ledger) => {
      const files = [...ledger.files()].filter(({ refusal }) => refusal);
      return ledger.record({ files: files.map((file) => ({ ...file, modified: 0 })) });
    });
  }

  openQuestions(): Promise<OpenQuestion[]> {
    return this.inTurn((ledger) =>
      askedFiles(ledger).map(({ id, unclear: { name, lines, repeats } }) => ({ id, name, lines, repeats })),
    );
  }

  /** Does nothing if another tab has answered. */
  choose(id: string, wanted: Wanted): Promise<void> {
    return this.inTurn(async (ledger) => {
      const asked = askedFiles(ledger).find((file) => file.id === id);
      const refusal = asked && (await settle(asked, wanted, { ledger, readPiece: this.readPiece }));
      if (refusal) throw new Error(`Those rows cannot be added. ${refusal}`);
    });
  }

  addPassedOver(id: string): Promise<void> {
    return this.inTurn((ledger) => addPassedOver(id, { ledger, readPiece: this.readPiece }));
  }

  /** Tabs take turns. Where a browser has no locks, the slower tab's write is refused, and it starts again. */
  private inTurn<T>(work: (ledger: Ledger) => T | Promise<T>): Promise<T> {
    return withLock(`lauter reads into ${this.store.id}`, async () => {
      for (;;) {
        try {
          return await work(await this.currentLedger());
        } catch (error) {
          if (!(error instanceof OvertakenError)) throw error;
        }
      }
    });
  }

  private async currentLedger(): Promise<Ledger> {
    const stream = await this.store.get();
    if (!stream) throw new Error('Its rows have been deleted.');
    if (this.ledger?.stream.version !== stream.version) this.ledger = await Ledger.open(this.store, stream);
    this.ledger.stream = stream;
    return this.ledger;
  }

  private async lookOnce(place: Place, ledger: Ledger): Promise<Leftovers> {
    const unreadable: string[] = [];
    const { readPiece } = this;
    const names = await place.names();
    await settleOverwritten(place, { ledger, readPiece });
    const found = await findChanges(this.due(names, place, ledger), ledger, place, (name) =>
      unreadable.push(name),
    );
    const changes = place.kind === 'dropped' ? found : await this.steady(found, ledger);
    let toldAt = performance.now();
    const onStored = () => {
      if (performance.now() - toldAt < PROGRESS_MS) return;
      toldAt = performance.now();
      this.onProgress(ledger.stream);
    };
    for (const change of changes) {
      this.signal.throwIfAborted();
      if (ledger.stream.isPaused && place.kind !== 'dropped') break;
      try {
        await withdrawMoved(change, place, ledger);
        await takeFile(change, { ledger, place, readPiece, onStored });
      } catch (error) {
        if (!(error instanceof UnreadableError)) throw error;
        unreadable.push(change.snapshot.name);
      }
    }
    if (place.kind !== 'dropped' && !ledger.stream.isPaused)
      this.unsettled = new Set([...this.putOff.keys(), ...unreadable]);
    const files = names.flatMap((name) => ledger.named(name) ?? []);
    return {
      setAside: files.flatMap(({ name, refusal, unclear }) =>
        refusal && unclear?.name !== name ? { name: name!, ...refusal } : [],
      ),
      unfinished: files.flatMap(({ name, offset, size, refusal }) =>
        offset < size && !refusal ? name! : [],
      ),
      unreadable,
    };
  }

  private due(names: string[], place: Place, ledger: Ledger): string[] {
    if (place.kind === 'dropped') return names;
    const reports = place.takeReports?.();
    for (const name of reports?.names ?? []) this.unsettled.add(name);
    return ledger.due(names, { names: [...this.unsettled], areComplete: reports?.areComplete ?? false });
  }

  /** Lines that are added to a text are safe to read at any time. A rewritten text waits one look, and a workbook until it stops growing. */
  private async steady(changes: Change[], ledger: Ledger): Promise<Change[]> {
    const before = this.putOff;
    this.putOff = new Map();
    for (const { snapshot, known } of changes) {
      const { name, size, modified } = snapshot;
      if (known || Date.now() - modified > FRESH_MS) continue;
      const isReplaced = (ledger.named(name)?.offset ?? 0) > 0;
      const waits =
        (await formOf(snapshot)) === 'whole' ? before.get(name) !== size : isReplaced && !before.has(name);
      if (waits) this.putOff.set(name, size);
    }
    return changes.filter(({ snapshot }) => !this.putOff.has(snapshot.name));
  }
}
