import { ordersOf, readColumns, readRows, timeOf } from '../../analysis/structure/read-rows';
import { finite } from '../../engine/finite-columns';
import type { Queries } from '../../engine/queries';
import { sampleStep } from '../../engine/sample';
import { ident, literal } from '../../engine/sql';
import { ROW_ID } from '../../engine/table';
import { sum } from '../../lib/arrays';
import { findGroupDesign } from '../../stats/structure/group-design';
import { basisOfRows, basisOfUnits, type Basis } from './allow';
import type { Group } from './groups';
import type { ComparePlan } from './plan';

const MOST_UNITS = 50_000;

/** Finds the structure of the rows of these groups, and reads what it takes to allow for it. */
export async function readBasis(
  db: Queries,
  plan: ComparePlan,
  groups: Group[],
): Promise<Basis & { isSample: boolean }> {
  const { input, candidates } = plan;
  if (candidates.orders.length + candidates.units.length === 0) return { isSample: false };
  const value = finite(plan.value, 'double');
  const index = `list_position([${groups.map(({ key }) => literal(key)).join(', ')}], ${ident(plan.group.name)}::varchar) - 1`;
  const isUsed = `${value} is not null and ${index} is not null`;
  const rowCount = sum(groups.map(({ count }) => count));
  const rows = await readRows(db, { ...input, rowCount }, candidates, [value, index], isUsed);
  const design = findGroupDesign(rows, rows.values[1]!);
  if (design.unit === undefined) {
    const basis = basisOfRows(design, groups.length);
    return { ...basis, isSample: rows.isSample && basis.effects !== undefined };
  }

  // A row without a unit is one of its own.
  const unit = `if(${ident(design.unit)} is null, hash(${ROW_ID}, 0), hash(${ident(design.unit)})) >> 12`;
  const { units } = await db.row<{ units: number }>(
    `select approx_count_distinct(${unit}) as units from ${input.relation}`,
  );
  const step = sampleStep(units, MOST_UNITS);
  const times = candidates.orders.map((order, at) => `, min(${timeOf(order)}) as time_${at}`);
  const [codes, indices, means, ...starts] = await readColumns(
    db,
    `(select min(${ROW_ID}) as ${ROW_ID}, ${unit} as code, ${index} as place, avg(${value}) as mean ${times.join('')}
      from ${input.relation} where (${unit}) % ${step} = 0 and ${isUsed} group by 2, 3)`,
    ['code', 'place', 'mean', ...times.map((_, at) => `time_${at}`)],
    `order by ${ROW_ID}`,
  );
  const cells = Array.from(codes!, (code, at) => ({ unit: code, group: indices![at]!, mean: means![at]! }));
  const orders = ordersOf(candidates, starts).filter((order) => !order.times.some(Number.isNaN));
  return { ...basisOfUnits(design.unit, cells, orders, groups.length), isSample: step > 1 };
}
