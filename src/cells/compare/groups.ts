import type { CompareSpec } from '.';
import { labelOf } from '../../charts/marks/groups';
import { finite } from '../../engine/finite-columns';
import type { Queries } from '../../engine/queries';
import { ident, literal } from '../../engine/sql';
import { isCategorical, type Column, type Relation } from '../../engine/table';
import { countOf, listOf } from '../../lib/format';
import type { Sample } from '../../stats/compare-means';

export interface Group extends Sample {
  label: string;
}

export const MOST_GROUPS = 200;

/** Each group's moments from one pass. Named groups go from the highest mean down, and others keep their own order. */
export async function readGroups(
  db: Queries,
  table: Relation,
  { value, group }: { value: Column; group: Column },
  { only, minRows }: CompareSpec,
): Promise<{ groups: Group[]; notes: string[] }> {
  const chosen = only.length > 0 ? `and key::varchar in (${only.map(literal).join(', ')})` : '';
  const found = await db.rows<Group & { allGroups: number; allRows: number }>(
    `select key::varchar as label, * exclude (key) from (
       select key, count(v) as count, avg(v) as mean, stddev_samp(v) as sd,
         count(*) over () as "allGroups", sum(count(v)) over () as "allRows"
       from (select ${ident(group.name)} as key, ${finite(value, 'double')} as v from ${table.relation})
       group by key having key is not null and count(v) > 0 ${chosen} order by count desc, key limit ${MOST_GROUPS}
     ) order by ${isCategorical(group) ? 'mean desc,' : ''} key`,
  );
  if (found.length === 0) {
    throw new Error(
      `No row${chosen && ' of the chosen groups'} has both ${value.name} and ${group.name}, so there is nothing to compare.`,
    );
  }
  const groups = found
    .filter(({ count }) => count >= minRows)
    .map(({ label, count, mean, sd }) => ({ label: labelOf(label, group), count, mean, sd }));
  if (groups.length < 2) {
    throw new Error(
      `A comparison needs two groups of at least ${minRows} rows, and ${group.name} gives ${groups.length}. Choose other groups.`,
    );
  }

  const { allGroups, allRows } = found[0]!;
  const used = groups.reduce((sum, { count }) => sum + count, 0);
  const absent = only.filter((label) => !found.some((own) => own.label === label));
  const small =
    groups.length < MOST_GROUPS ? `of fewer than ${minRows} rows` : `beyond the ${MOST_GROUPS} largest`;
  const notes = [
    allRows < table.rowCount &&
      `Left out: ${countOf(table.rowCount - allRows, 'row')} ${chosen && 'of other groups or '}without a value for ${value.name} or ${group.name}.`,
    used < allRows &&
      `Left out: ${countOf(allRows - used, 'row')} in ${countOf(allGroups - groups.length, 'group')} ${small}.`,
    absent.length > 0 && `No rows were found for ${listOf(absent)}.`,
  ];
  return { groups, notes: notes.filter((note) => note !== false) };
}
