import { recognise } from '../import/formats/recognise';
import { LIMITS } from '../import/limits';
import { countOf, formatBytes, formatCount } from '../lib/format';
import { randomId } from '../lib/hash';
import {
  MOST_PASSED_OVER_BYTES,
  type FileEvent,
  type StreamFile,
  type UnclearFile,
} from '../storage/stream-records';
import { arrivalOf, type Reader } from './equal-lines';
import type { FileSnapshot } from './file-snapshot';
import type { Place } from './places';
import type { Piece, Reading } from './read-piece';
import type { Change } from './survey';

/** More than the longest row that can be imported. */
const PIECE_BYTES = LIMITS.rowBytes + 1e6;
const MOST_WHOLE_BYTES = 200e6;
/** A file in a folder that has not changed for this long is taken to be finished. */
const QUIET_MS = 60_000;
/** A watched file that has grown after so long may be another day's, which begins as the last did. */
const OVERNIGHT_MS = 6 * 3600_000;

export interface Taking extends Reader {
  place: Place;
  /** After each piece that is stored. */
  onStored: () => void;
}

export async function formOf(snapshot: FileSnapshot): Promise<Piece['form']> {
  try {
    const container = recognise((await snapshot.head()).bytes, snapshot.name);
    if (container === 'json' && /\.(ndjson|jsonl)$/i.test(snapshot.name)) return 'jsonLines';
    return container === 'text' ? 'text' : 'whole';
  } catch {
    // The reader refuses it too, and says why.
    return 'whole';
  }
}

function lastLineRule({ modified }: FileSnapshot, { kind }: Place): Piece['lastLine'] {
  if (kind === 'dropped') return 'counts';
  return kind === 'folder' && Date.now() - modified > QUIET_MS ? 'ifFull' : 'waits';
}

function describeReplacement({ size }: FileSnapshot, before: StreamFile, { repeats }: Reading): string {
  const what = size < before.offset ? 'It was cut short or replaced' : 'It was replaced';
  return repeats > 0
    ? `${what}. Passed over ${countOf(repeats, 'line')} that had been read before.`
    : `${what} with other rows, and was read from its start.`;
}

function reasonAgainst({ size }: FileSnapshot, form: Piece['form'], file: StreamFile): string | undefined {
  if (form !== 'whole') return undefined;
  if (file.offset > 0)
    return 'It changed after it was read, and new rows can be told from old only in a text file. Save the new rows in a file of their own.';
  return size > MOST_WHOLE_BYTES
    ? `It is over ${formatBytes(MOST_WHOLE_BYTES)}. Save it as CSV, or split it up.`
    : undefined;
}

async function setAside(file: StreamFile, refusal: NonNullable<StreamFile['refusal']>, { ledger }: Taking) {
  const event = { at: Date.now(), file: file.name!, text: `Set aside. ${refusal.reason}` };
  const isNews = file.refusal?.reason !== refusal.reason;
  await ledger.record({ files: [{ ...file, refusal }], events: isNews ? [event] : [] });
}

async function ask(file: StreamFile, unclear: UnclearFile, { ledger }: Taking) {
  const { name, lines, repeats } = unclear;
  const reason = `It has ${countOf(lines, 'line')}, and the earlier file of this name had ${formatCount(repeats)} of them too.`;
  const events = file.unclear ? [] : [{ at: Date.now(), file: name, text: `Set aside. ${reason}` }];
  await ledger.record({ files: [{ ...file, refusal: { reason }, unclear }], events });
}

/** No question is open about a file that has now been read. One about a file of another name stays. */
const answered = (file: StreamFile): StreamFile => ({
  ...file,
  refusal: undefined,
  unclear: file.unclear?.name === file.name ? undefined : file.unclear,
});

/** Reads on from `file`, or with `isReplaced` from the start. Returns whether more of it is waiting. */
async function takePiece(
  snapshot: FileSnapshot,
  file: StreamFile,
  isReplaced: boolean,
  taking: Taking,
): Promise<boolean> {
  const { ledger, place } = taking;
  const form = await formOf(snapshot);
  const reason = reasonAgainst(snapshot, form, file);
  if (reason) return setAside(file, { reason }, taking).then(() => false);

  const from = isReplaced ? 0 : file.offset;
  const to = Math.min(snapshot.size, form === 'whole' || isReplaced ? Infinity : from + PIECE_BYTES);
  const piece: Piece = {
    name: snapshot.name,
    bytes: await snapshot.read(from, to),
    form,
    lastLine: to < snapshot.size ? 'waits' : lastLineRule(snapshot, place),
    ...(isReplaced
      ? { earlier: await ledger.linesOf(file) }
      : { dialect: file.dialect, isOpenEnded: file.isOpenEnded }),
  };
  const { options, precedent } = ledger.stream;
  const reading = await taking.readPiece(piece, { options, precedent });
  if ('refusal' in reading) return setAside(file, reading.refusal, taking).then(() => false);
  if (reading.usedBytes === 0) {
    if (to < snapshot.size)
      await setAside(
        file,
        { reason: 'One of its lines never ends. Look for a quotation mark that is not closed.' },
        taking,
      );
    else if (ledger.named(snapshot.name)?.size !== file.size)
      await ledger.record({ files: [{ ...file, refusal: undefined }] });
    return false;
  }

  const { dialect, isOpenEnded, digests, repeats, usedBytes } = reading;
  const { name } = snapshot;
  if (reading.isUnclear) {
    const bytes = piece.bytes.slice(0, usedBytes);
    return ask(file, { name, bytes, form, lines: digests.length, repeats }, taking).then(() => false);
  }
  const mark = await snapshot.markAt(from + usedBytes);
  const arrival = arrivalOf(
    ledger,
    name,
    reading,
    isReplaced ? [describeReplacement(snapshot, file, reading)] : [],
  );
  await ledger.record({
    ...arrival,
    files: [{ ...answered(file), ...mark, dialect, isOpenEnded }],
    lines: { from, digests },
  });
  taking.onStored();
  return to < snapshot.size;
}

/** Says that the start of a file is not read again, wherever it could be another file that begins alike. */
async function noteKnownStart(
  snapshot: FileSnapshot,
  known: StreamFile,
  { ledger, place }: Taking,
): Promise<FileEvent[]> {
  const isSame = known.offset === snapshot.size;
  const stillFor = known.refusal ? 0 : snapshot.modified - known.modified;
  if (place.kind !== 'dropped' && stillFor <= (isSame ? QUIET_MS : OVERNIGHT_MS)) return [];
  const lines = (await ledger.linesOf(known)).reduce((sum, { length }) => sum + length, 0);
  const text = isSame
    ? 'It holds nothing that has not been read already.'
    : `Passed over ${countOf(lines, 'line')} at its start that had been read before.`;
  const passedOver =
    known.offset > MOST_PASSED_OVER_BYTES
      ? undefined
      : { id: randomId(), bytes: await snapshot.read(0, known.offset), form: await formOf(snapshot) };
  return [{ at: Date.now(), file: snapshot.name, text, passedOver }];
}

/** Stores the rows of a file that are not stored yet, or sets it aside with the reason. */
export async function takeFile({ snapshot, known }: Change, taking: Taking): Promise<void> {
  const { ledger } = taking;
  const { name, size, modified } = snapshot;
  const current = (): StreamFile => ({ ...ledger.fileFor(name), size, modified });
  const events = known ? await noteKnownStart(snapshot, known, taking) : [];
  if (known?.offset === size) return ledger.record({ files: [answered(current())], events });
  if (events.length > 0) await ledger.record({ files: [current()], events });
  let isReplaced = !known && current().offset > 0;
  while (await takePiece(snapshot, current(), isReplaced, taking)) isReplaced = false;
}
