import type { ImportOptions, Precedent } from './import-options';
import type { Question } from './import-report';
import type { Part } from './records';

/** The rows that a live table has received: first those in `parts`, then the chunks that are not yet merged. */
export interface StoredStream {
  id: string;
  /** Another each time that it starts afresh. */
  series: string;
  /** That of its cell, when it was last open. */
  name: string;
  /** Changes with every arrival, so that no two tabs can both store the same bytes. */
  version: string;
  options: ImportOptions;
  precedent: Precedent;
  parts: Part[];
  rowCount: number;
  lastArrival?: number;
  isPaused: boolean;
  /** The latest things that happened to its files, the newest first. */
  events: FileEvent[];
}

export interface FileEvent {
  at: number;
  file: string;
  text: string;
  /** Kept for the latest notes, up to `MOST_PASSED_OVER_BYTES` in all. */
  passedOver?: PassedOver;
}

export const MOST_PASSED_OVER_BYTES = 250_000;

/** `whole` is a workbook or the like, which has no lines. */
export type FileForm = 'text' | 'jsonLines' | 'whole';

/** Lines that were taken for repeats, which the user may still add. */
export interface PassedOver {
  id: string;
  bytes: Uint8Array<ArrayBuffer>;
  form: FileForm;
  /** Unset where the bytes are the start of their file. */
  dialect?: StreamFile['dialect'];
}

/** A copy of a file whose lines may be repeats or new rows. It waits for the user's word. */
export interface UnclearFile {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
  form: FileForm;
  lines: number;
  /** How many of them equal earlier ones. */
  repeats: number;
}

/** Some rows as they arrived: an Arrow IPC stream. */
export interface Chunk {
  stream: string;
  firstRow: number;
  arrow: Uint8Array;
}

/** How far a file has been read, and how to know it again under any name. */
export interface StreamFile {
  stream: string;
  id: string;
  /** Unset once another file has taken its name. */
  name?: string;
  size: number;
  modified: number;
  offset: number;
  /** Digests of the first and the last bytes before `offset`. */
  head: number;
  tail: number;
  /** How its later lines are read. Unset for a file that can only be read whole. */
  dialect?: { options: ImportOptions; header: Uint8Array };
  /** Its last line was read although no line break ended it. */
  isOpenEnded?: boolean;
  /** Why it is set aside until it changes. */
  refusal?: { reason: string; question?: Question };
  /** The file that has replaced it. */
  unclear?: UnclearFile;
}

/** All that one look at a file changes. */
export interface Arrival {
  files: StreamFile[];
  batches?: { arrow: Uint8Array; rows: number }[];
  /** A digest of each line that was read, for the first of `files`. */
  lines?: { from: number; digests: Float64Array };
  precedent?: Precedent;
  events?: FileEvent[];
  /** The id of the passed-over lines that `batches` hold. */
  addsPassedOver?: string;
}

const MOST_EVENTS = 50;

export function eventsAfter({ events = [], addsPassedOver }: Arrival, before: FileEvent[]): FileEvent[] {
  let room = MOST_PASSED_OVER_BYTES;
  return [...events, ...before].slice(0, MOST_EVENTS).map(({ passedOver, ...event }) => {
    if (!passedOver || passedOver.id === addsPassedOver || passedOver.bytes.length > room) return event;
    room -= passedOver.bytes.length;
    return { ...event, passedOver };
  });
}

/** All that is stored for a stream. */
export interface StreamContents {
  stream: StoredStream;
  chunks: Chunk[];
  files: StreamFile[];
  lines: { file: string; offset: number; digests: Float64Array }[];
  place?: FileSystemHandle;
}
