import { hashOf } from '../lib/hash';
import type { ColumnType, DateOrder, DecimalMark, ImportOptions, Quoting } from './options';

export type Format = 'text' | 'xlsx' | 'json' | 'parquet' | 'arrow';

/** A change of options, in words that fit on a button. */
export interface Choice {
  label: string;
  options: ImportOptions;
}

/** What only the user can decide. The likeliest answer comes first. */
export interface Question {
  text: string;
  choices: Choice[];
  /** Any number of the choices may be taken, and those at these places are ticked at first. */
  ticked?: number[];
}

/** The file speaks against one of the user's choices. */
export interface Objection {
  /** The same for every file that speaks against it in the same way. */
  key: string;
  text: string;
  /** What the file suggests instead. */
  change: Choice;
  /** The label for going on as chosen. */
  uphold: string;
}

/** `kind` is whatever makes two objections the same. Only its digest is kept, since it may hold the user's data. */
export const objectionTo = (kind: unknown[], objection: Omit<Objection, 'key'>): Objection => ({
  key: hashOf(kind).slice(0, 8),
  ...objection,
});

export const questionOf = ({ key, text, change, uphold }: Objection): Question => ({
  text,
  choices: [change, { label: uphold, options: { despite: [key] } }],
});

/** Ends an import that can go on only with an answer: run it again with the chosen options. */
export class QuestionError extends Error {
  constructor(readonly question: Question) {
    super(`${question.text} ${question.choices.map(({ label }) => label).join('; or ')}.`);
  }
}

export interface Notice {
  /** A warning is shown unasked: the table may not be what the user expects. */
  level: 'warning' | 'note';
  text: string;
  offer?: Choice;
}

/** A row or value that is not in the table as the file has it. */
export interface Problem {
  line: number;
  column?: string;
  text: string;
  reason: string;
}

export interface ColumnReport {
  name: string;
  type: ColumnType;
  /** A percent or currency sign that was taken off the numbers. */
  unit?: string;
  /** The markers that were read as missing, with their counts. */
  missing?: [marker: string, count: number][];
  isEmpty?: boolean;
}

export interface Detected {
  format: Format;
  encoding?: string;
  separator?: string;
  quoting?: Quoting;
  headerRow?: number;
  decimalMark?: DecimalMark;
  dateOrder?: DateOrder;
  columns: ColumnReport[];
}

export interface ImportReport extends Detected {
  file: string;
  bytes: number;
  rows: number;
  notices: Notice[];
  problemCount: number;
  /** The first few, to show. */
  problems: Problem[];
  /** Up to `LIMITS.listedProblems` of them, as CSV. */
  problemList?: Blob;
}

/** Those that leave the user something to decide come first, since only a few are shown. */
export const warningsOf = (report?: ImportReport): Notice[] =>
  (report?.notices ?? [])
    .filter(({ level }) => level === 'warning')
    .sort((a, b) => Number(!a.offer) - Number(!b.offer));

export const note = (text: string, offer?: Choice): Notice => ({ level: 'note', text, offer });
export const warning = (text: string, offer?: Choice): Notice => ({ level: 'warning', text, offer });

/** A piece of the user's file, for use in a sentence. */
export function quoted(text: string, most = 60): string {
  const line = text.replace(/\s+/g, ' ');
  return `“${line.length > most ? `${line.slice(0, most - 1)}…` : line}”`;
}
