import type { Work } from '../../analysis/model/feed';
import { valueName } from '../../analysis/model/names';
import { predictedRows, type Scored } from '../../analysis/model/predicted-rows';
import { ident, literal } from '../../engine/sql';
import { present } from '../../lib/arrays';
import { DAY_MS } from '../../lib/time';
import type { Model } from '../../ml/model';
import type { Encoding } from '../../ml/pipeline/encoding';
import { matchColumns } from './columns';
import { scoreRows } from './score';
import type { PredictSpec } from './spec';

/** One row to ask the model about. */
export interface WhatIf {
  /** For each of the model's columns: what was typed, or else the usual value. */
  values: (number | string | null)[];
  isTyped: boolean;
  /** Names that were given a value, and that the model does not read. */
  unused: string[];
}

export interface Answer {
  /** A number, or a class number. */
  value: number;
  chance?: number;
}

/** A typical row: the median of a number, and the commonest category. */
export function usualValue(encoding: Encoding): number | string | null {
  if (encoding.kind === 'number') return encoding.fill;
  return encoding.kind === 'category' ? (encoding.levels.at(-1) ?? null) : '';
}

function valueOf(
  model: Model,
  encoding: Encoding,
  typed: number | string | undefined,
): number | string | null {
  if (typed === undefined) return usualValue(encoding);
  if (encoding.kind !== 'number') return String(typed);
  const value =
    typeof typed === 'string' && model.dates.includes(encoding.name)
      ? Date.parse(typed) / DAY_MS
      : Number(typed);
  if (Number.isFinite(value)) return value;
  throw new Error(
    `The what-if value of ${encoding.name} must be a ${model.dates.includes(encoding.name) ? 'date' : 'number'}, not "${typed}".`,
  );
}

function doubtAbout(model: Model, encoding: Encoding, value: number | string | null): string | false {
  const { name } = encoding;
  if (encoding.kind === 'category') {
    return (
      !encoding.levels.includes(value as string) &&
      `The model has not learned the ${name} “${value}”, and ignores it.`
    );
  }
  if (encoding.kind === 'text' || (Number(value) >= encoding.min && Number(value) <= encoding.max))
    return false;
  const [shown, min, max] = [Number(value), encoding.min, encoding.max].map((one) =>
    valueName(model, name, one),
  );
  return `${name} ${shown} is outside the training range of ${min} to ${max}, so this answer is a guess.`;
}

export function planWhatIf(model: Model, typed: PredictSpec['whatIf']): WhatIf {
  const { encodings } = model.pipeline;
  const names = Object.keys(typed);
  return {
    values: encodings.map((encoding) =>
      valueOf(model, encoding, Object.hasOwn(typed, encoding.name) ? typed[encoding.name] : undefined),
    ),
    isTyped: names.length > 0,
    unused: names.filter((name) => !encodings.some((encoding) => encoding.name === name)),
  };
}

export const whatIfWarnings = (model: Model, { values, unused }: WhatIf): string[] =>
  present([
    ...model.pipeline.encodings.map((encoding, at) => doubtAbout(model, encoding, values[at]!)),
    ...unused.map((name) => `The model does not use ${name}, so its what-if value has no effect.`),
  ]);

/** A live table runs the cell again for every batch, with the same what-if row. */
const lastAnswers = new WeakMap<Model, { question: string; scored: Scored }>();

/** Scores one typed row, by the same path as a table. */
export async function askWhatIf(work: Work, model: Model, { values }: WhatIf) {
  const { encodings } = model.pipeline;
  const selected = encodings.map(
    ({ name, kind }, at) =>
      `${literal(values[at]!)}::${kind === 'number' ? 'double' : 'varchar'} as ${ident(name)}`,
  );
  const row = await work.db.table(`select ${selected.join(', ')}`);
  const question = selected.join();
  const last = lastAnswers.get(model);
  const scored =
    last?.question === question
      ? last.scored
      : await scoreRows(work, row, matchColumns(model, { ...row, name: 'what if' }).sources, model);
  lastAnswers.set(model, { question, scored });
  return {
    table: await predictedRows(work.db, row, model.target, scored),
    answers: scored.values.map(([value], rank): Answer => ({
      value: value!,
      chance: scored.chances[rank]?.[0],
    })),
  };
}
