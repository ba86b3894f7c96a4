import { requireRows } from '../../analysis/columns';
import type { Queries } from '../../engine/queries';
import { literal } from '../../engine/sql';
import type { RunContext } from '../../runtime/context';
import type { Outcome } from '../../runtime/contract';
import { assessFermentation } from '../../stats/fermentation';
import { findBatches } from './batches';
import { makePlan, PLAUSIBLE, type Plan } from './plan';
import { readLog } from './readings';
import type { FermentationSpec } from './spec';
import { curveTable, readSeries, summaryTable, type Series, type Summary } from './tables';
import { GRAVITIES, type GravityUnit } from './units';
import { findingOf, notesOf, warningsOf } from './words';

export interface FermentationResult {
  plan: Plan;
  /** One of each for each batch. */
  summaries: Summary[];
  series: Series[];
}

async function typedGravity(db: Queries, what: string, value: number | undefined, unit: GravityUnit) {
  if (value === undefined) return undefined;
  const { gravity } = await db.row<{ gravity: number }>(
    `select ${GRAVITIES[unit].toSg(`${literal(value)}::double`)} as gravity`,
  );
  if (gravity >= PLAUSIBLE[0] && gravity <= PLAUSIBLE[1]) return gravity;
  throw new Error(
    `The ${what} gravity of ${value} is not plausible. Enter it in the log’s unit: ${GRAVITIES[unit].label}.`,
  );
}

export async function runFermentation(
  spec: FermentationSpec,
  { db, table }: RunContext<FermentationResult>,
): Promise<Outcome<FermentationResult>> {
  const input = requireRows(table(spec.input));
  const plan = await makePlan(db, input, spec);
  const batching = await findBatches(db, input, plan, spec);
  const log = await readLog(db, input, plan, batching.readings);
  if (log.usable === 0) {
    throw new Error(
      `No row has both a time and a plausible gravity (${GRAVITIES[plan.unit].label}) in "${plan.gravity.name}". Check the columns, and the gravity unit.`,
    );
  }
  const original = await typedGravity(db, 'original', spec.originalGravity, plan.unit);
  const target = await typedGravity(db, 'target', spec.targetGravity, plan.unit);
  const criteria = {
    original,
    target,
    stableHours: spec.stableHours,
    tolerance: spec.tolerancePoints / 1000,
  };
  const batches = log.batches.map((readings) => ({
    readings,
    found: assessFermentation(
      { hours: Float64Array.from(readings.hours), gravity: Float64Array.from(readings.gravity) },
      criteria,
    ),
  }));
  const rows = await curveTable(db, plan, batches);
  const summary = await summaryTable(db, plan, batches, target);
  const summaries = await db.rows<Summary>(`from ${summary.relation}`);
  const statuses = summaries.map(({ status }) => status);
  return {
    finding: findingOf(summaries, plan.unit, spec),
    verdict: statuses.includes('stalled')
      ? 'alarm'
      : statuses.every((status) => status === 'stable')
        ? 'found'
        : undefined,
    warnings: warningsOf(summaries, batches, plan, batching),
    notes: notesOf(log, plan, batching, spec),
    rows,
    tables: { summary },
    result: { plan, summaries, series: await readSeries(db, rows, batches) },
  };
}
