import { UNITS } from '../../brewing/units';
import type { Queries } from '../../engine/queries';
import { literal } from '../../engine/sql';
import { assessFermentation } from '../../stats/fermentation';
import type { Outcome, RunContext } from '../contract';
import { requireRows } from '../shared/columns';
import { makePlan, PLAUSIBLE, readLog, specificGravitySql, type Plan } from './readings';
import type { FermentationSpec, GravityUnit } from './spec';
import { curveTable, readSeries, summaryTable, type Series, type Summary } from './tables';
import { findingOf, notesOf, warningsOf } from './words';

export interface FermentationResult {
  plan: Plan;
  summary: Summary;
  series: Series;
}

async function typedGravity(db: Queries, what: string, value: number | undefined, unit: GravityUnit) {
  if (value === undefined) return undefined;
  const { gravity } = await db.row<{ gravity: number }>(
    `select ${specificGravitySql(literal(value), unit)} as gravity`,
  );
  if (gravity >= PLAUSIBLE[0] && gravity <= PLAUSIBLE[1]) return gravity;
  throw new Error(
    `The ${what} gravity of ${value} is not plausible. Enter it in the log’s unit: ${UNITS[unit].label}.`,
  );
}

export async function runFermentation(
  spec: FermentationSpec,
  { db, table }: RunContext<FermentationResult>,
): Promise<Outcome<FermentationResult>> {
  const input = requireRows(table(spec.input));
  const plan = await makePlan(db, input, spec);
  const log = await readLog(db, input, plan);
  if (log.usable === 0) {
    throw new Error(
      `No row has both a time and a plausible gravity (${UNITS[plan.unit].label}) in "${plan.gravity.name}". Check the columns, and the unit under More.`,
    );
  }
  const original = await typedGravity(db, 'original', spec.originalGravity, plan.unit);
  const target = await typedGravity(db, 'target', spec.targetGravity, plan.unit);
  const found = assessFermentation(
    { hours: Float64Array.from(log.hours), gravity: Float64Array.from(log.gravity) },
    { original, target, stableHours: spec.stableHours, tolerance: spec.tolerancePoints / 1000 },
  );
  const rows = await curveTable(db, plan, log, found);
  const summaryRow = await summaryTable(db, plan, log, found, target);
  const summary = await db.row<Summary>(`from ${summaryRow.relation}`);
  return {
    finding: findingOf(summary, plan.unit, spec),
    verdict: found.status === 'stalled' ? 'alarm' : found.status === 'stable' ? 'found' : undefined,
    warnings: warningsOf(summary, found, plan),
    notes: notesOf(log, plan, spec),
    rows,
    tables: { summary: summaryRow },
    result: { plan, summary, series: await readSeries(db, rows) },
  };
}
