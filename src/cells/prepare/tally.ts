import type { Queries } from '../../engine/queries';
import { ident } from '../../engine/sql';
import { findColumn, isFloat, type Relation } from '../../engine/table';
import { countOf } from '../../lib/format';

/** What a column that a step computed holds in place of values. */
export interface Tally {
  name: string;
  /** Those that are NaN included. */
  gaps: number;
  nans: number;
  infinities: number;
}

/** A view fails only when it is read. This reads it, so that a fault shows at the step that has it. */
export async function tallyColumns(db: Queries, rows: Relation, names: string[]): Promise<Tally[]> {
  if (names.length === 0) return [];
  const lists = names.map((name) => {
    const count = (test: string) =>
      isFloat(findColumn(rows, name)!) ? `count(nullif(${test}(${ident(name)}), false))` : 0;
    return `[count(*) - count(${ident(name)}), ${count('isnan')}, ${count('isinf')}]`;
  });
  const { counts } = await db.row<{ counts: [number, number, number][] }>(
    `select [${lists.join(', ')}] as counts from ${rows.relation}`,
  );
  return counts.map(([nulls, nans, infinities], index) => ({
    name: names[index]!,
    gaps: nulls + nans,
    nans,
    infinities,
  }));
}

export function describeTallies(tallies: Tally[]): string[] {
  const sentence = (subject: string, count: number) =>
    count ? `${subject} in ${countOf(count, 'row')}.` : [];
  const first = tallies[0]?.gaps ?? 0;
  const gaps =
    tallies.length > 3 && tallies.every(({ gaps }) => gaps === first)
      ? [sentence('These columns are missing', first)]
      : tallies.map(({ name, gaps }) => sentence(`${name} is missing`, gaps));
  return [
    ...gaps,
    ...tallies.map(({ name, infinities }) => sentence(`${name} is infinite`, infinities)),
  ].flat();
}
