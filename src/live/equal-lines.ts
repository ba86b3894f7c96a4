// What becomes of lines that equal earlier ones: the user is asked, or can have them added after all.
import { widenedPrecedent } from '../import/precedent';
import { countOf } from '../lib/format';
import type { Arrival, StreamFile, UnclearFile } from '../storage/stream-records';
import { FileSnapshot, UnreadableError } from './file-snapshot';
import type { Ledger } from './ledger';
import { droppedPlace, type Place } from './places';
import type { Piece, Reading, Wanted } from './read-piece';
import type { ReadPiece } from './reader';
import type { Change } from './survey';

export interface Reader {
  ledger: Ledger;
  readPiece: ReadPiece;
}

export type AskedFile = StreamFile & { unclear: UnclearFile };

export const askedFiles = (ledger: Ledger): AskedFile[] =>
  [...ledger.files()].filter((file): file is AskedFile => file.unclear !== undefined);

/** The rows of a reading, with a note that starts with `news`. */
export function arrivalOf(
  ledger: Ledger,
  file: string,
  { batches, detected, remarks, passedOver }: Reading,
  news: string[],
): Omit<Arrival, 'files'> {
  const widened = detected && widenedPrecedent(ledger.stream.precedent, detected);
  const text = [...news, ...remarks, ...(widened?.notices.map(({ text }) => text) ?? [])].join(' ');
  const events = text ? [{ at: Date.now(), file, text, passedOver }] : [];
  return { batches, precedent: widened?.precedent, events };
}

async function readKept(piece: Omit<Piece, 'lastLine'>, { ledger, readPiece }: Reader) {
  const { options, precedent } = ledger.stream;
  return readPiece({ ...piece, lastLine: 'counts' }, { options, precedent });
}

/** Reads the copy of a file that was asked about. Returns why not, if it cannot be read. */
export async function settle(
  asked: AskedFile,
  wanted: Wanted,
  reader: Reader,
  preface: string[] = [],
): Promise<string | undefined> {
  const { ledger } = reader;
  const { name, bytes, form } = asked.unclear;
  const reading = await readKept({ name, bytes, form, wanted, earlier: await ledger.linesOf(asked) }, reader);
  if ('refusal' in reading) return reading.refusal.reason;
  const { dialect, isOpenEnded, digests, repeats } = reading;
  const mark = await new FileSnapshot(new File([bytes], name), droppedPlace([])).markAt(bytes.length);
  const added = countOf(digests.length - repeats, 'line');
  const news =
    wanted === 'all'
      ? 'Added all its rows.'
      : `Added ${added}, and passed over ${countOf(repeats, 'line')} that had been read before.`;
  // The earlier file may have turned up under another name, and has then taken its record along.
  const own = asked.name === name ? asked : ledger.fileFor(name);
  await ledger.record({
    files: [
      { ...own, ...mark, dialect, isOpenEnded, refusal: undefined, unclear: undefined },
      ...(own === asked ? [] : [{ ...asked, unclear: undefined }]),
    ],
    lines: { from: 0, digests },
    ...arrivalOf(ledger, name, reading, [...preface, news]),
  });
  return undefined;
}

async function beginsWith(snapshot: FileSnapshot, { bytes }: UnclearFile): Promise<boolean> {
  if (snapshot.size < bytes.length) return false;
  return (await snapshot.read(0, bytes.length)).every((byte, at) => byte === bytes[at]);
}

/** A file that is overwritten before the user answers gives its new lines, and its others can still be added. */
export async function settleOverwritten(place: Place, reader: Reader): Promise<void> {
  const preface = ['It was overwritten before you chose.'];
  for (const asked of askedFiles(reader.ledger)) {
    const file = await place.file(asked.unclear.name);
    const isUntouched =
      place.kind !== 'dropped' && file?.size === asked.size && file.lastModified === asked.modified;
    if (!file || file.size === 0 || isUntouched) continue;
    try {
      if (await beginsWith(new FileSnapshot(file, place), asked.unclear)) continue;
    } catch (error) {
      if (error instanceof UnreadableError) continue;
      throw error;
    }
    // Some lines alone may be ambiguous where the whole file was not.
    if (await settle(asked, 'new', reader, preface)) await settle(asked, 'all', reader, preface);
  }
}

/** A file that was asked about is about to be read under another record, so an answer would add its rows twice. */
export async function withdrawMoved({ snapshot }: Change, place: Place, ledger: Ledger): Promise<void> {
  for (const asked of askedFiles(ledger)) {
    const { name } = asked.unclear;
    const hasMoved = name === snapshot.name ? asked.name !== name : !(await place.file(name));
    if (hasMoved && !ledger.named(snapshot.name)?.offset && (await beginsWith(snapshot, asked.unclear)))
      await ledger.record({ files: [{ ...asked, unclear: undefined, refusal: undefined }] });
  }
}

/** Does nothing if another tab has added them. */
export async function addPassedOver(id: string, reader: Reader): Promise<void> {
  const { ledger } = reader;
  const event = ledger.stream.events.find(({ passedOver }) => passedOver?.id === id);
  if (!event?.passedOver) return;
  const { bytes, form, dialect } = event.passedOver;
  const reading = await readKept({ name: event.file, bytes, form, dialect }, reader);
  if ('refusal' in reading) throw new Error(`Those rows cannot be added. ${reading.refusal.reason}`);
  const rows = reading.batches.reduce((sum, { rows }) => sum + rows, 0);
  await ledger.record({
    files: [],
    addsPassedOver: id,
    ...arrivalOf(ledger, event.file, reading, [`Added ${countOf(rows, 'row')} that had been passed over.`]),
  });
}
