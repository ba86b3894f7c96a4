import type { Rules } from '../import/precedent';
import { QuestionError } from '../import/report';
import { joinBytes } from '../import/source';
import { markedEncoding } from '../import/text/encoding';
import { messageOf } from '../lib/abort';
import { randomId } from '../lib/hash';
import type { ImportOptions } from '../storage/import-options';
import type { Detected } from '../storage/import-report';
import type { FileForm, PassedOver, StreamFile } from '../storage/stream-records';
import { digestOf } from './digest';
import { isBlank, splitLines, type Line } from './lines';
import { findOverlap } from './overlap';
import { readRows, type Rows } from './read-rows';

type Dialect = NonNullable<StreamFile['dialect']>;

/** Which lines of a file to add, where some equal earlier ones. */
export type Wanted = 'all' | 'new';

/** The bytes of a file from where its reading has got to. */
export interface Piece {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
  form: FileForm;
  /** Unset at the start of a file. */
  dialect?: Dialect;
  /** When a last line without a line break counts: `ifFull` wants a value for every column. */
  lastLine: 'waits' | 'ifFull' | 'counts';
  /** The line before these bytes was read without its line break. */
  isOpenEnded?: boolean;
  /** The lines that were read from the file that had this name before. */
  earlier?: Float64Array[];
  /** Unset until the user has been asked. */
  wanted?: Wanted;
}

export interface Reading extends Pick<Rows, 'batches' | 'remarks'> {
  usedBytes: number;
  dialect?: Dialect;
  detected?: Detected;
  digests: Float64Array;
  /** The lines that were passed over, since they are among the `earlier`. */
  repeats: number;
  passedOver?: PassedOver;
  /** They may as well be new rows, so nothing was read. */
  isUnclear?: boolean;
  isOpenEnded: boolean;
}

const NOTHING: Reading = {
  batches: [],
  remarks: [],
  usedBytes: 0,
  digests: new Float64Array(),
  repeats: 0,
  isOpenEnded: false,
};
const JSON_LINES: Dialect = { options: {}, header: new Uint8Array() };
const LATE_ENDING = 'Its last line went on after it had been read, so that row may be cut short.';

function finishedLines({ bytes, form, dialect, lastLine }: Piece, { precedent }: Rules): Line[] {
  const usual: ImportOptions = { quoting: precedent.quoting, encoding: markedEncoding(bytes) };
  const { whole, rest } = splitLines(
    bytes,
    form === 'jsonLines' ? { quoting: 'none' } : (dialect?.options ?? usual),
  );
  const isFull = !rest.isInQuotes && rest.fields >= precedent.columns.length;
  const counts = !isBlank(rest) && (lastLine === 'counts' || (lastLine === 'ifFull' && isFull));
  return counts ? [...whole, rest] : whole;
}

/** What the start of a file has settled for the rest of it. */
function dialectOf({ plan }: Rows, bytes: Uint8Array, lines: Line[]): { dialect: Dialect; body: Line[] } {
  const [task] = plan.tasks;
  if (plan.detected.format !== 'text' || task?.format !== 'text') return { dialect: JSON_LINES, body: lines };
  const { encoding, separator, quoting, headerRow, line } = task.layout;
  const header = headerRow > 0 ? lines.findLast(({ number }) => number <= headerRow) : undefined;
  return {
    dialect: {
      // A start in plain ASCII says nothing about the encoding of what follows.
      options: {
        encoding: encoding === 'utf-8' ? undefined : encoding,
        separator,
        quoting,
        headerRow: header ? 1 : 0,
      },
      header: header ? bytes.slice(header.start, header.next) : new Uint8Array(),
    },
    body: lines.filter(({ number }) => number >= line),
  };
}

const bytesOf = (bytes: Uint8Array, lines: Line[]) =>
  lines.map(({ start, next }) => bytes.subarray(start, next));

function readUnder({ options, header }: Dialect, { bytes, name }: Piece, lines: Line[], rules: Rules) {
  if (lines.length === 0) return { batches: [], remarks: [], plan: undefined };
  const text = joinBytes([header, ...bytesOf(bytes, lines)]);
  return readRows(new Blob([text]), name, rules, options);
}

const digestsOf = (bytes: Uint8Array, lines: Line[]) =>
  Float64Array.from(lines, ({ start, end }) => digestOf(bytes, start, end));

async function readStart(piece: Piece, lines: Line[], rules: Rules): Promise<Partial<Reading>> {
  const { bytes, name, form, earlier = [], wanted } = piece;
  const all = await readRows(new Blob([bytes.subarray(0, lines.at(-1)!.next)]), name, rules);
  // Column names alone do not show how the rows will be written.
  if (all.batches.length === 0) return NOTHING;
  const { dialect, body } = dialectOf(all, bytes, lines);
  const filled = body.filter((line) => !isBlank(line));
  const digests = digestsOf(bytes, filled);
  const whole = { batches: all.batches, remarks: all.remarks, detected: all.plan.detected, dialect, digests };
  if (earlier.length === 0 || wanted === 'all') return whole;
  const { isRepeat, isPlain } = findOverlap(Float64Array.from(earlier.flatMap((run) => [...run])), digests);
  const repeated = filled.filter((_, at) => isRepeat[at]);
  const repeats = repeated.length;
  if (repeats === 0) return whole;
  if (!isPlain && !wanted) return { digests, repeats, isUnclear: true };
  const { batches, remarks } = await readUnder(
    dialect,
    piece,
    filled.filter((_, at) => !isRepeat[at]),
    rules,
  );
  const passedOver = { id: randomId(), bytes: joinBytes(bytesOf(bytes, repeated)), form, dialect };
  return { ...whole, batches, remarks, repeats, passedOver };
}

async function readOn(
  piece: Piece,
  dialect: Dialect,
  lines: Line[],
  rules: Rules,
): Promise<Partial<Reading>> {
  const isLate = piece.isOpenEnded && !isBlank(lines[0]!);
  const filled = lines.slice(isLate ? 1 : 0).filter((line) => !isBlank(line));
  const { batches, remarks, plan } = await readUnder(dialect, piece, filled, rules);
  return {
    batches,
    remarks: isLate ? [LATE_ENDING, ...remarks] : remarks,
    detected: plan?.detected,
    dialect,
    digests: digestsOf(piece.bytes, filled),
  };
}

async function read(piece: Piece, rules: Rules): Promise<Reading> {
  const { bytes, name, form, dialect } = piece;
  if (form === 'whole') {
    const { batches, remarks, plan } = await readRows(new Blob([bytes]), name, rules);
    return { ...NOTHING, batches, remarks, detected: plan.detected, usedBytes: bytes.length };
  }
  const lines = finishedLines(piece, rules);
  const last = lines.at(-1);
  if (!last || (!dialect && lines.every(isBlank))) return NOTHING;
  const reading = await (dialect ? readOn(piece, dialect, lines, rules) : readStart(piece, lines, rules));
  return { ...NOTHING, usedBytes: last.next, isOpenEnded: last.end === last.next, ...reading };
}

/** Runs in a worker. A fault of the file is an answer and not an error, so that the stream can go on. */
export async function readPiece(
  piece: Piece,
  rules: Rules,
): Promise<Reading | { refusal: NonNullable<StreamFile['refusal']> }> {
  try {
    return await read(piece, rules);
  } catch (error) {
    if (error instanceof QuestionError)
      return { refusal: { reason: error.question.text, question: error.question } };
    return { refusal: { reason: messageOf(error) } };
  }
}
