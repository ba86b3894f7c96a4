import { converted } from '../../brewing/units';
import type { Queries } from '../../engine/queries';
import { ident, literal } from '../../engine/sql';
import { isNumeric, isTemporal, type Column, type Table } from '../../engine/table';
import { requireColumn, requireNumeric } from '../shared/columns';
import { guessColumns } from './guess';
import type { FermentationSpec, GravityUnit } from './spec';

export const PLAUSIBLE: [low: number, high: number] = [0.95, 1.25];
/** A longer log is condensed to the medians of so many runs of readings. */
export const MOST_READINGS = 2000;

export interface Plan {
  time: Column;
  gravity: Column;
  temperature?: Column;
  unit: GravityUnit;
  /** Unset where the time column holds dates. */
  hoursPerStep?: number;
}

export interface Readings {
  /** Since 1970, where the time column holds dates. */
  hours: number[];
  gravity: number[];
  temperature: (number | null)[];
  usable: number;
  incomplete: number;
  implausible: number;
}

async function detectUnit(db: Queries, table: Table, { name }: Column): Promise<GravityUnit> {
  if (/brix/i.test(name)) return 'brix';
  if (/plato|°p/i.test(name)) return 'plato';
  const { share } = await db.row<{ share: number | null }>(
    `select avg((${ident(name)} between 1.3 and 60)::integer) as share from ${table.relation}`,
  );
  // A log in degrees may spend most of its time near 1, but it starts far above.
  return (share ?? 0) > 0.2 ? 'plato' : 'sg';
}

export async function makePlan(db: Queries, table: Table, spec: FermentationSpec): Promise<Plan> {
  const guessed = guessColumns(table.columns);
  const {
    time: timeName = guessed.time,
    gravity: gravityName = guessed.gravity,
    temperature = guessed.temperature,
  } = spec;
  if (timeName === undefined) throw new Error('Choose the column that holds the time of each reading.');
  if (gravityName === undefined) throw new Error('Choose the column that holds the gravity.');
  const [time, gravity] = [requireColumn(table, timeName), requireNumeric(table, gravityName)];
  if (!isTemporal(time) && !isNumeric(time))
    throw new Error(`"${time.name}" holds neither dates nor numbers. Choose another column for the time.`);
  const timeUnit = spec.timeUnit ?? (/^h|hour/i.test(time.name) ? 'hours' : 'days');
  return {
    time,
    gravity,
    temperature: temperature == null ? undefined : requireNumeric(table, temperature),
    unit: spec.gravityUnit ?? (await detectUnit(db, table, gravity)),
    hoursPerStep: isTemporal(time) ? undefined : timeUnit === 'days' ? 24 : 1,
  };
}

/** A specific gravity may be written without its point, as 1050. */
export const specificGravitySql = (value: string, unit: GravityUnit): string =>
  unit === 'sg'
    ? `if(${value} > 500, ${value} / 1000, ${value})::double`
    : converted(`${value}::double`, unit, 'sg');

/** The usable readings in order of time, whatever their order in the table. */
export async function readLog(db: Queries, table: Table, plan: Plan): Promise<Readings> {
  const { time, gravity, temperature, unit, hoursPerStep } = plan;
  const hours = hoursPerStep
    ? `${ident(time.name)}::double * ${hoursPerStep}`
    : `epoch_ms(${ident(time.name)}::timestamp) / 3600000`;
  const all = `select finite(${hours}) as hours, finite(${specificGravitySql(ident(gravity.name), unit)}) as gravity,
    finite(${temperature ? ident(temperature.name) : 'null'}::double) as temperature from ${table.relation}`;
  const isUsable = `hours is not null and gravity between ${PLAUSIBLE.map(literal).join(' and ')}`;
  const counts = await db.row<{ usable: number; incomplete: number }>(
    `select count(case when ${isUsable} then 1 end) as usable, count(*) - count(hours + gravity) as incomplete from (${all})`,
  );
  const runs = `select *, ntile(${MOST_READINGS}) over (order by hours, gravity, temperature) as run from (${all}) where ${isUsable}`;
  const each = (sql: (name: string) => string) =>
    ['hours', 'gravity', 'temperature'].map((name) => `${sql(name)} as ${name}`).join(', ');
  const lists = await db.row<Pick<Readings, 'hours' | 'gravity' | 'temperature'>>(
    `select ${each((name) => `coalesce(list(${name} order by run), [])`)}
     from (select run, ${each((name) => `median(${name})`)} from (${runs}) group by run)`,
  );
  return { ...lists, ...counts, implausible: table.rowCount - counts.usable - counts.incomplete };
}
