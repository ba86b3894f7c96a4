import { hashOf } from '../lib/hash';
import type { Choice, ImportReport, Notice, Question } from '../storage/import-report';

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
