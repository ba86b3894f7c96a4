import { requireRows } from '../../analysis/columns';
import type { Queries } from '../../engine/queries';
import { literal } from '../../engine/sql';
import type { Table } from '../../engine/table';
import type { PlanContext } from '../../runtime/context';
import { findBatches, type Batching } from './batches';
import { findFormat, PLAUSIBLE, type LogFormat } from './log-format';
import type { FermentationSpec } from './spec';
import { GRAVITIES, type GravityUnit } from './units';

export interface FermentationPlan extends Pick<FermentationSpec, 'stableHours' | 'tolerancePoints'> {
  input: Table;
  format: LogFormat;
  batching: Batching;
  /** As specific gravities. Unset, the original is the start of the curve. */
  original: number | undefined;
  target: number | undefined;
}

export async function plan(spec: FermentationSpec, { db, table }: PlanContext): Promise<FermentationPlan> {
  const { stableHours, tolerancePoints } = spec;
  const input = requireRows(table(spec.input));
  const format = await findFormat(db, input, spec);
  const batching = await findBatches(db, input, format, spec);
  const original = await typedGravity(db, 'original', spec.originalGravity, format.unit);
  const target = await typedGravity(db, 'target', spec.targetGravity, format.unit);
  return { input, format, batching, original, target, stableHours, tolerancePoints };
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
