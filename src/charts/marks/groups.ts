import type { Queries } from '../../engine/queries';
import { ident, literal } from '../../engine/sql';
import { isCategorical, type Column, type Relation } from '../../engine/table';
import { countOf } from '../../lib/format';
import { MUTED, seriesColour } from '../palette';

/** A column's values as a few numbered groups: the commonest, and "other" for the rest. */
export interface Groups {
  /** The column's name. */
  name: string;
  /** SQL for a row's index into `labels`. */
  index: string;
  labels: string[];
  colours: string[];
  /** Says what was folded into "other", if anything was. */
  notes: string[];
}

export const ONE_GROUP: Groups = {
  name: '',
  index: '0',
  labels: [''],
  colours: [seriesColour(0)],
  notes: [],
};

/** Text goes by frequency; numbers and dates keep their own order. A gap is a group like any other. */
export async function groupsOf(
  db: Queries,
  table: Relation,
  column: Column | undefined,
  most: number,
): Promise<Groups> {
  if (!column) return ONE_GROUP;
  const name = ident(column.name);
  const top = await db.rows<{ label: string | null; total: number }>(
    `select value::varchar as label, total from (
       select ${name} as value, count(*) as n, count(*) over () as total
       from ${table.relation} group by ${name} order by 2 desc, 1 limit ${most}
     ) order by value is null, ${isCategorical(column) ? 'n desc,' : ''} value`,
  );
  const others = (top[0]?.total ?? 0) - top.length;
  const cases = top.map(({ label }, index) => {
    const test = label === null ? 'is null' : `= ${literal(label)}::${column.type}`;
    return `when ${name} ${test} then ${index}`;
  });
  const labels = top.map(({ label }) => (label === null ? '(missing)' : labelOf(label, column)));
  const colours = top.map(({ label }, index) => (label === null ? MUTED : seriesColour(index)));
  return {
    name: column.name,
    index: cases.length ? `case ${cases.join(' ')} else ${top.length} end` : '0',
    labels: others > 0 ? [...labels, '(other)'] : labels,
    colours: others > 0 ? [...colours, MUTED] : colours,
    notes:
      others > 0
        ? [
            `The ${most} commonest values of ${column.name} are shown, and ${countOf(others, 'rarer one')} as "(other)".`,
          ]
        : [],
  };
}

const labelOf = (text: string, { kind }: Column): string =>
  kind === 'decimal' ? text.replace(/\.0+$/, '') : text || '(empty)';
