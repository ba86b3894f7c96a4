import { finite } from '../../engine/finite-columns';
import type { Scope } from '../../engine/scope';
import { ident, literal } from '../../engine/sql';
import { ROW_ID, type Relation, type Table } from '../../engine/table';
import { uniqueName } from '../../lib/names';
import type { Search } from './plan';

/** The rows nearest to an example, closest first, in standard deviations. `by` are the columns that had a say. */
export async function nearestRows(
  db: Scope,
  table: Table,
  label: string | undefined,
  { like, axes: given, count }: Search,
): Promise<{ rows: Relation; by: string[] }> {
  const { sds } = await db.row<{ sds: (number | null)[] }>(
    `select [${given.map(({ column }) => `stddev_pop(${finite(column)})`).join(', ')}]::double[] as sds from ${table.relation} limit 1`,
  );
  const axes = given.flatMap((axis, index) => (sds[index] ? { ...axis, sd: sds[index] } : []));
  const squares = axes.map(
    ({ column, value, sd }) => `pow((${ident(column.name)}::double - ${literal(value)}) / ${literal(sd)}, 2)`,
  );
  const isItself =
    label && like.name !== undefined
      ? `${ident(label)}::varchar is not distinct from ${literal(like.name)}`
      : 'false';
  const nearest = await db.table(
    `select id, distance from (
       select ${ROW_ID} as id, sqrt(${squares.join(' + ') || 'null'}) as distance, ${isItself} as is_named from ${table.relation}
     ) where isfinite(distance) and not (is_named and distance < 1e-6) order by distance, id limit ${count}`,
  );
  const distance = uniqueName(
    'distance',
    table.columns.map(({ name }) => name),
  );
  const rows = await db.table(
    `select source.* replace (nearest.${ROW_ID} as ${ROW_ID}), nearest.distance as ${ident(distance)}
     from ${table.relation} as source join ${nearest.relation} as nearest on source.${ROW_ID} = nearest.id
     order by nearest.${ROW_ID}`,
  );
  return { rows, by: axes.map(({ column }) => column.name) };
}
