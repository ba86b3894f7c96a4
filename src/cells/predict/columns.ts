import { guessMapping, isAlike } from '../../analysis/mapping';
import type { Source } from '../../analysis/model/feed';
import { findColumn, foldName, type Table } from '../../engine/table';
import { listOf } from '../../lib/format';
import type { Model, Target } from '../../ml/model';

/** A column of another name that stands for one of the model's. */
export interface StandIn {
  wanted: string;
  found: string;
  /** The names differ only in case, accents, spaces and punctuation. */
  isSure: boolean;
}

/** Where a table has what a model needs. */
export interface ModelColumns {
  sources: Source[];
  /** The model's target, under the name that it has in the table. */
  target: Target;
  standIns: StandIn[];
}

/** Finds the model's columns in a table by name, as a link does. */
export function matchColumns(
  { pipeline, dates, target }: Model,
  table: Pick<Table, 'name' | 'columns'>,
): ModelColumns {
  const features = pipeline.encodings.map(({ name, kind }) => ({
    name,
    type: kind !== 'number' ? 'VARCHAR' : dates.includes(name) ? 'DATE' : 'DOUBLE',
  }));
  // The target takes part so that no feature is read from it. A score against a merely similar column would be false.
  const wanted = [...features, { name: target.name, type: 'BLOB' }];
  const mapping = guessMapping(wanted, table.columns);
  const missing = features.flatMap(({ name }, at) => (mapping[at] === undefined ? `"${name}"` : []));
  if (missing.length > 0) {
    const remedy = missing.length === 1 ? 'Add or rename that column' : 'Add or rename those columns';
    throw new Error(
      `The model needs ${listOf(missing, 20)}, which "${table.name}" lacks. ${remedy}, or choose another table.`,
    );
  }
  const sources = pipeline.encodings.map((encoding, at): Source => {
    const { name } = encoding;
    const column = findColumn(table, mapping[at]!)!;
    if (encoding.kind === 'number') return { column, plan: { kind: 'number', name } };
    if (encoding.kind === 'text') return { column, plan: { kind: 'text', name, pairs: encoding.pairs } };
    return {
      column,
      plan: { kind: 'category', name, levels: encoding.levels.filter((level) => level !== null) },
    };
  });
  const standIns = wanted.flatMap(({ name }, at) => {
    const found = mapping[at];
    if (found === undefined || foldName(found) === foldName(name)) return [];
    return { wanted: name, found, isSure: isAlike(name, found) };
  });
  return { sources, target: { ...target, name: mapping.at(-1) ?? target.name }, standIns };
}
