import type { Candidates } from '../../analysis/structure/candidates';
import { readRows, timeOf } from '../../analysis/structure/read-rows';
import type { Groups } from '../../charts/marks/groups';
import { finite } from '../../engine/finite-columns';
import type { Queries } from '../../engine/queries';
import { ident } from '../../engine/sql';
import { ROW_ID } from '../../engine/table';
import { findUnitInTurn } from '../../stats/structure/slope';
import type { TrendPlan } from './plan';

/** Where each row is a point and the rows are readings of one batch after another: the batches' means, as `slopesOf` takes points. */
export async function unitPoints(
  db: Queries,
  { input, time, value }: TrendPlan,
  candidates: Candidates,
  groups: Groups,
): Promise<{ unit: string; points: string } | undefined> {
  if (candidates.units.length === 0) return undefined;
  const [x, y] = [timeOf(time), finite(value!, 'double')];
  const isUsed = `${x} is not null and ${y} is not null`;
  const { values, units } = await readRows(db, input, candidates, [x, y], isUsed);
  const unit = findUnitInTurn(values[0]!, values[1]!, units)?.column;
  if (unit === undefined) return undefined;
  return {
    unit,
    points: `(from (select ${groups.index} as "group", avg(${x}) as x, avg(${y}) as y from ${input.relation} where ${isUsed}
      group by 1, ${ident(unit)}, if(${ident(unit)} is null, ${ROW_ID}, 0)) where "group" < ${groups.labels.length})`,
  };
}
