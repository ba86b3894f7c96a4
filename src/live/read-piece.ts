import type { ImportOptions } from '../import/options';
import type { Rules } from '../import/precedent';
import { QuestionError, type Detected } from '../import/report';
import { joinBytes } from '../import/source';
import { markedEncoding } from '../import/text/encoding';
import { messageOf } from '../lib/abort';
import type { StreamFile } from '../storage/stream-records';
import { digestOf } from './digest';
import { isBlank, splitLines, type Line } from './lines';
import { readRows, type Rows } from './read-rows';

type Dialect = NonNullable<StreamFile['dialect']>;

/** The bytes of a file from where its reading has got to. */
export interface Piece {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
  /** `whole` is a workbook or the like, which has no lines. */
  form: 'text' | 'jsonLines' | 'whole';
  /** Unset at the start of a file. */
  dialect?: Dialect;
  /** When a last line without a line break counts: `ifFull` wants a value for every column. */
  lastLine: 'waits' | 'ifFull' | 'counts';
  /** The line before these bytes was read without its line break. */
  isOpenEnded?: boolean;
  /** The lines that were read from the file that had this name before. */
  earlier?: Float64Array[];
}

export interface Reading extends Pick<Rows, 'batches' | 'remarks'> {
  usedBytes: number;
  dialect?: Dialect;
  detected?: Detected;
  digests: Float64Array;
  /** The lines that were passed over, since they are among the `earlier`. */
  repeats: number;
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

function readUnder({ options, header }: Dialect, { bytes, name }: Piece, lines: Line[], rules: Rules) {
  if (lines.length === 0) return { batches: [], remarks: [], plan: undefined };
  const text = joinBytes([header, ...lines.map(({ start, next }) => bytes.subarray(start, next))]);
  return readRows(new Blob([text]), name, rules, options);
}

/**
 * A file that shares most of its lines with its forerunner is that file, cut or rewritten, and only its other
 * lines are new. One that shares few holds other measurements, some of which happen to be equal.
 */
function unseenLines(body: Line[], digests: Float64Array, earlier: Float64Array[]): Line[] {
  const counts = new Map<number, number>();
  for (const run of earlier) for (const digest of run) counts.set(digest, (counts.get(digest) ?? 0) + 1);
  const unseen = body.filter((_, at) => {
    const left = counts.get(digests[at]!) ?? 0;
    counts.set(digests[at]!, left - 1);
    return left <= 0;
  });
  const earlierCount = earlier.reduce((sum, { length }) => sum + length, 0);
  return body.length - unseen.length > Math.min(body.length, earlierCount) / 2 ? unseen : body;
}

const digestsOf = (bytes: Uint8Array, lines: Line[]) =>
  Float64Array.from(lines, ({ start, end }) => digestOf(bytes, start, end));

async function readStart(piece: Piece, lines: Line[], rules: Rules): Promise<Partial<Reading>> {
  const { bytes, name, earlier = [] } = piece;
  const all = await readRows(new Blob([bytes.subarray(0, lines.at(-1)!.next)]), name, rules);
  // Column names alone do not show how the rows will be written.
  if (all.batches.length === 0) return NOTHING;
  const { dialect, body } = dialectOf(all, bytes, lines);
  const filled = body.filter((line) => !isBlank(line));
  const digests = digestsOf(bytes, filled);
  const unseen = unseenLines(filled, digests, earlier);
  const repeats = filled.length - unseen.length;
  const { batches, remarks } = repeats > 0 ? await readUnder(dialect, piece, unseen, rules) : all;
  return { batches, remarks, detected: all.plan.detected, dialect, digests, repeats };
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
