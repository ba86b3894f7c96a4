import { listLines, type StreamFile } from '../storage/streams';
import type { Ledger } from './ledger';
import type { Place } from './places';
import { Sighting, UnreadableError } from './sighting';

export interface Change {
  sighting: Sighting;
  /** What is known of it, if it goes on from there. */
  known?: StreamFile;
}

const ORDER = new Intl.Collator('en', { numeric: true });

function mayHaveNews({ size, modified }: Sighting, known: StreamFile | undefined, { kind }: Place): boolean {
  if (size === 0) return false;
  if (kind === 'dropped' || known?.size !== size || known.modified !== modified) return true;
  return known.offset < size && !known.refusal;
}

/** Two measurements can be equal, so one line alone does not identify a file that was written at another time. */
async function isCoincidence({ modified }: Sighting, known: StreamFile): Promise<boolean> {
  if (modified === known.modified) return false;
  return (await listLines(known)).reduce((sum, { length }) => sum + length, 0) === 1;
}

async function isStillThere(known: StreamFile, place: Place): Promise<boolean> {
  const file = known.name === undefined ? undefined : await place.file(known.name);
  if (!file) return false;
  const isUntouched = file.size === known.size && file.lastModified === known.modified && !known.refusal;
  return isUntouched || new Sighting(file, place).continues(known);
}

/** The known file that this one was before it was renamed. A copy, whose original is still there, is another file. */
async function formerSelf(sighting: Sighting, ledger: Ledger, place: Place): Promise<StreamFile | undefined> {
  for (const known of await sighting.resembled(ledger.files())) {
    if (!(await sighting.continues(known)) || (await isCoincidence(sighting, known))) continue;
    if (!(await isStillThere(known, place))) return known;
  }
  return undefined;
}

async function followRename(sighting: Sighting, ledger: Ledger, place: Place): Promise<void> {
  const [former, displaced] = [await formerSelf(sighting, ledger, place), ledger.named(sighting.name)];
  if (!former) return;
  const text = `Known by its contents${former.name ? ` as ${former.name}` : ''}, so those rows were not read again.`;
  await ledger.record({
    files: [...(displaced ? [{ ...displaced, name: undefined }] : []), { ...former, name: sighting.name }],
    events: [{ at: Date.now(), file: sighting.name, text }],
  });
}

async function knownAs(sighting: Sighting, ledger: Ledger): Promise<StreamFile | undefined> {
  const known = ledger.named(sighting.name);
  return known && known.offset > 0 && (await sighting.continues(known)) ? known : undefined;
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
  const sightings = files
    .flatMap((file) => (file ? new Sighting(file, place) : []))
    .filter((sighting) => mayHaveNews(sighting, ledger.named(sighting.name), place))
    .sort((a, b) => a.modified - b.modified || ORDER.compare(a.name, b.name));
  const changes: Change[] = [];
  for (const sighting of sightings) {
    try {
      if (!(await knownAs(sighting, ledger))) await followRename(sighting, ledger, place);
      changes.push({ sighting, known: await knownAs(sighting, ledger) });
    } catch (error) {
      if (!(error instanceof UnreadableError)) throw error;
      onUnreadable(sighting.name);
    }
  }
  return changes;
}
