import type { StreamFile } from '../storage/stream-records';
import { FileSnapshot, UnreadableError } from './file-snapshot';
import type { Ledger } from './ledger';
import type { Place } from './places';

export interface Change {
  snapshot: FileSnapshot;
  /** What is known of it, if it goes on from there. */
  known?: StreamFile;
}

const ORDER = new Intl.Collator('en', { numeric: true });

function mayHaveNews(
  { size, modified }: FileSnapshot,
  known: StreamFile | undefined,
  { kind }: Place,
): boolean {
  if (size === 0) return false;
  if (kind === 'dropped' || known?.size !== size || known.modified !== modified) return true;
  return known.offset < size && !known.refusal;
}

/** Two measurements can be equal, so one line alone does not identify a file that was written at another time. */
async function isCoincidence(
  { modified }: FileSnapshot,
  known: StreamFile,
  ledger: Ledger,
): Promise<boolean> {
  if (modified === known.modified) return false;
  return (await ledger.linesOf(known)).reduce((sum, { length }) => sum + length, 0) === 1;
}

async function isStillThere(known: StreamFile, place: Place): Promise<boolean> {
  const file = known.name === undefined ? undefined : await place.file(known.name);
  if (!file) return false;
  const isUntouched = file.size === known.size && file.lastModified === known.modified && !known.refusal;
  return isUntouched || new FileSnapshot(file, place).continues(known);
}

/** The known file that this one was before it was renamed. A copy, whose original is still there, is another file. */
async function formerSelf(
  snapshot: FileSnapshot,
  ledger: Ledger,
  place: Place,
): Promise<StreamFile | undefined> {
  for (const known of await snapshot.resembled(ledger.files())) {
    if (!(await snapshot.continues(known)) || (await isCoincidence(snapshot, known, ledger))) continue;
    if (!(await isStillThere(known, place))) return known;
  }
  return undefined;
}

async function followRename(snapshot: FileSnapshot, ledger: Ledger, place: Place): Promise<void> {
  const [former, displaced] = [await formerSelf(snapshot, ledger, place), ledger.named(snapshot.name)];
  if (!former) return;
  const text = `Known by its contents${former.name ? ` as ${former.name}` : ''}, so those rows were not read again.`;
  await ledger.record({
    files: [...(displaced ? [{ ...displaced, name: undefined }] : []), { ...former, name: snapshot.name }],
    events: [{ at: Date.now(), file: snapshot.name, text }],
  });
}

async function knownAs(snapshot: FileSnapshot, ledger: Ledger): Promise<StreamFile | undefined> {
  const known = ledger.named(snapshot.name);
  return known && known.offset > 0 && (await snapshot.continues(known)) ? known : undefined;
}

/**
 * The files that may hold new rows, the oldest first. Renames are all settled before any file is taken for
 * new or replaced, since a rotated log leaves its name to its successor.
 */
export async function findChanges(
  names: string[],
  ledger: Ledger,
  place: Place,
  onUnreadable: (name: string) => void,
): Promise<Change[]> {
  const files = await Promise.all(names.map((name) => place.file(name)));
  const snapshots = files
    .flatMap((file) => (file ? new FileSnapshot(file, place) : []))
    .filter((snapshot) => mayHaveNews(snapshot, ledger.named(snapshot.name), place))
    .sort((a, b) => a.modified - b.modified || ORDER.compare(a.name, b.name));
  const changes: Change[] = [];
  for (const snapshot of snapshots) {
    try {
      if (!(await knownAs(snapshot, ledger))) await followRename(snapshot, ledger, place);
      changes.push({ snapshot, known: await knownAs(snapshot, ledger) });
    } catch (error) {
      if (!(error instanceof UnreadableError)) throw error;
      onUnreadable(snapshot.name);
    }
  }
  return changes;
}
