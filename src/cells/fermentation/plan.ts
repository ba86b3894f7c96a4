import { requireColumn, requireNumeric } from '../../analysis/columns';
import { guessColumns } from '../../brewing/gravity-log';
import type { Queries } from '../../engine/queries';
import { ident } from '../../engine/sql';
import { isNumeric, isTemporal, ROW_ID, type Column, type Table } from '../../engine/table';
import { detectGravityUnit, detectTemperatureUnit, detectTimeUnit, type Sizes } from './detect-units';
import type { FermentationSpec } from './spec';
import { GRAVITIES, type GravityUnit, type TemperatureUnit, type TimeUnit } from './units';

export interface Plan {
  time: Column;
  gravity: Column;
  temperature?: Column;
  unit: GravityUnit;
  /** Unset where the time column holds dates. */
  timeUnit?: TimeUnit;
  /** Unset where it cannot be told. */
  temperatureUnit?: TemperatureUnit;
}

/** Nothing for a column without a value. */
async function sizesOf(
  db: Queries,
  table: Table,
  { name }: Column,
  time: Column,
): Promise<Sizes | undefined> {
  const sizes = await db.row<Omit<Sizes, 'name'> & { count: number }>(
    `select count(*) as count, min(value) as low, median(value) as median, max(value) as high,
       list_median(min_by(value, (time, ${ROW_ID}), 3)) as start, bool_and(value = round(value)) as isWhole
     from (select ${ident(name)}::double as value, ${ident(time.name)} as time, ${ROW_ID} from ${table.relation})
     where isfinite(value) and time is not null`,
  );
  return sizes.count > 0 ? { ...sizes, name } : undefined;
}

export async function makePlan(db: Queries, table: Table, spec: FermentationSpec): Promise<Plan> {
  const guessed = guessColumns(table.columns);
  const {
    time: timeName = guessed.time,
    gravity: gravityName = guessed.gravity,
    temperature: temperatureName = guessed.temperature,
  } = spec;
  if (timeName === undefined) throw new Error('Choose the column that holds the time of each reading.');
  if (gravityName === undefined) throw new Error('Choose the column that holds the gravity.');
  const [time, gravity] = [requireColumn(table, timeName), requireNumeric(table, gravityName)];
  if (!isTemporal(time) && !isNumeric(time))
    throw new Error(`"${time.name}" holds neither dates nor numbers. Choose another column for the time.`);
  const temperature = temperatureName == null ? undefined : requireNumeric(table, temperatureName);

  const gravities = await sizesOf(db, table, gravity, time);
  if (!gravities)
    throw new Error(`No row has both a time in "${time.name}" and a gravity in "${gravity.name}".`);
  const unit = spec.gravityUnit ?? detectGravityUnit(gravities);
  const plan: Plan = { time, gravity, temperature, unit };
  if (isNumeric(time)) {
    const times = spec.timeUnit ? undefined : await sizesOf(db, table, time, time);
    plan.timeUnit = times
      ? detectTimeUnit(times, await pointsLost(db, table, plan))
      : (spec.timeUnit ?? 'days');
  }
  if (temperature) {
    const degrees = spec.temperatureUnit ? undefined : await sizesOf(db, table, temperature, time);
    plan.temperatureUnit = degrees ? detectTemperatureUnit(degrees) : spec.temperatureUnit;
  }
  return plan;
}

export const PLAUSIBLE: [low: number, high: number] = [0.95, 1.25];

export const specificGravitySql = ({ gravity, unit }: Plan): string =>
  GRAVITIES[unit].toSg(`${ident(gravity.name)}::double`);

async function pointsLost(db: Queries, { relation }: Table, plan: Plan): Promise<number> {
  const { points } = await db.row<{ points: number | null }>(
    `select 1000 * (max(sg) - min(sg)) as points from (select ${specificGravitySql(plan)} as sg from ${relation})
     where sg between ${PLAUSIBLE.join(' and ')}`,
  );
  return points ?? 0;
}
