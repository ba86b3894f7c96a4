import { MISSING } from '../../charts/marks/groups';
import type { Scope } from '../../engine/scope';
import { ident, literal } from '../../engine/sql';
import { ROW_ID, type Column, type Relation } from '../../engine/table';
import type { SummarisePlan } from './plan';

/** A group's label, from a table that is called `own`. */
export function labelSql(groups: Column[]): string {
  const labels = groups.map(({ name }) => `coalesce(own.${ident(name)}::varchar, ${literal(MISSING)})`);
  return `concat_ws(', ', ${labels.join(', ')})`;
}

/** A bracketed query for each group's `place` in the result, `label`, first measure as `value`, and whether it `is_named`. */
export function rankedSql(rows: Relation, { groups, measures: [first] }: SummarisePlan): string {
  const named = groups.map(({ name }) => `own.${ident(name)} is not null`);
  return `(select ${ROW_ID} as place, ${labelSql(groups)} as label,
    own.${ident(first.name)}::double as value, ${named.join(' and ')} as is_named from ${rows.relation} as own)`;
}

/** In order of value, each of the `count` closest pairs is at most `count` places apart, so no others are tried. */
export function closestPairs(db: Scope, ranked: string, count: number): Promise<Relation> {
  return db.table(
    `with sorted as (select label, value, row_number() over (order by value, label) as place from ${ranked} where is_named and value is not null)
     select a.label as group_a, b.label as group_b, a.value as value_a, b.value as value_b, b.value - a.value as gap
     from (select *, place + step as partner from sorted, range(1, ${count + 1}) as steps(step)) as a
     join sorted as b on b.place = a.partner order by gap, a.place, b.place limit ${count}`,
  );
}
