import { recognise } from '../import/formats/recognise';
import { LIMITS } from '../import/limits';
import { widenedPrecedent } from '../import/precedent';
import { countOf, formatBytes } from '../lib/format';
import { randomId } from '../lib/hash';
import type { StreamFile } from '../storage/stream-records';
import type { FileSnapshot } from './file-snapshot';
import type { Ledger } from './ledger';
import type { Place } from './places';
import type { Piece, Reading } from './read-piece';
import type { ReadPiece } from './reader';
import type { Change } from './survey';

/** More than the longest row that can be imported. */
const PIECE_BYTES = LIMITS.rowBytes + 1e6;
const MOST_WHOLE_BYTES = 200e6;
/** A file in a folder that has not changed for this long is taken to be finished. */
const QUIET_MS = 60_000;

export interface Taking {
  ledger: Ledger;
  place: Place;
  readPiece: ReadPiece;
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

  const { batches, dialect, isOpenEnded, digests, detected } = reading;
  const mark = await snapshot.markAt(from + reading.usedBytes);
  const widened = detected && widenedPrecedent(precedent, detected);
  const remarks = [
    ...(isReplaced ? [describeReplacement(snapshot, file, reading)] : []),
    ...reading.remarks,
    ...(widened?.notices.map(({ text }) => text) ?? []),
  ];
  await ledger.record({
    files: [{ ...file, ...mark, dialect, isOpenEnded, refusal: undefined }],
    batches,
    lines: { from, digests },
    precedent: widened?.precedent,
    events: remarks.length > 0 ? [{ at: Date.now(), file: snapshot.name, text: remarks.join(' ') }] : [],
  });
  taking.onStored();
  return to < snapshot.size;
}

/** Stores the rows of a file that are not stored yet, or sets it aside with the reason. */
export async function takeFile({ snapshot, known }: Change, taking: Taking): Promise<void> {
  const { ledger, place } = taking;
  const { name, size, modified } = snapshot;
  const current = (): StreamFile => ({
    ...{ stream: ledger.stream.id, id: randomId(), offset: 0, head: 0, tail: 0 },
    ...ledger.named(name),
    ...{ name, size, modified },
  });
  if (known?.offset === size) {
    const text = 'It holds nothing that has not been read already.';
    const isNews = place.kind === 'dropped';
    return ledger.record({
      files: [{ ...current(), refusal: undefined }],
      events: isNews ? [{ at: Date.now(), file: name, text }] : [],
    });
  }
  let isReplaced = !known && current().offset > 0;
  while (await takePiece(snapshot, current(), isReplaced, taking)) isReplaced = false;
}
