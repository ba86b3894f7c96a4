import { converted } from '../../brewing/units';
import type { Scope } from '../../engine/scope';
import { literal } from '../../engine/sql';
import { ROW_ID, type Relation } from '../../engine/table';
import type { Assessment, Status } from '../../stats/fermentation';
import type { Plan, Readings } from './readings';

/** The one row of `NAME_summary`. Gravities are in the log's own unit. */
export interface Summary {
  status: Status;
  original_gravity: number;
  gravity: number;
  target_gravity: number | null;
  abv: number;
  apparent_attenuation: number | null;
  points_per_day: number | null;
  stable_hours: number;
  temperature: number | null;
  days: number;
}

/** The columns of `NAME`, each as a list. */
export interface Series {
  time: (string | number)[];
  gravity: number[];
  smoothed_gravity: number[];
  temperature: (number | null)[];
}

const number = (value: number | null | undefined): string =>
  `${literal(value == null || Number.isNaN(value) ? null : value)}::double`;

/** A curve that wobbles above its start has made no alcohol, rather than less than none. */
const progressSql = (original: number, gravity: string): string =>
  `greatest(0, abv(${number(original)}, ${gravity})) as abv,
   greatest(0, apparent_attenuation(${number(original)}, ${gravity})) as apparent_attenuation`;

export async function curveTable(
  db: Scope,
  plan: Plan,
  log: Readings,
  { smoothed, original }: Assessment,
): Promise<Relation> {
  const { unit, hoursPerStep } = plan;
  const points = await db.arrays(
    Uint32Array.from(smoothed, (_, at) => at),
    {
      hour: Float64Array.from(log.hours),
      reading: Float64Array.from(log.gravity),
      smoothed,
      temperature: Float64Array.from(log.temperature, (value) => value ?? NaN),
    },
  );
  const time = hoursPerStep ? `hour / ${hoursPerStep}` : 'epoch_ms(round(hour * 3600000)::bigint)';
  return db.table(
    `select ${ROW_ID}, ${time} as time, (hour - ${number(log.hours[0])}) / 24 as days,
       round(${converted('reading', 'sg', unit)}, 9) as gravity, round(${converted('smoothed', 'sg', unit)}, 9) as smoothed_gravity,
       temperature, ${progressSql(original, 'smoothed')}
     from ${points.relation} order by ${ROW_ID}`,
  );
}

export function summaryTable(
  db: Scope,
  { unit }: Plan,
  log: Readings,
  found: Assessment,
  target?: number,
): Promise<Relation> {
  const inUnit = (gravity?: number) => `round(${converted(number(gravity), 'sg', unit)}, 9)`;
  return db.table(
    `select ${literal(found.status)} as status, ${inUnit(found.original)} as original_gravity, ${inUnit(found.current)} as gravity,
       ${inUnit(target)} as target_gravity, ${progressSql(found.original, number(found.current))},
       ${number(1000 * found.fallPerDay)} as points_per_day, ${number(found.steadyHours)} as stable_hours,
       ${number(log.temperature.findLast((value) => value !== null))} as temperature,
       ${number((log.hours.at(-1)! - log.hours[0]!) / 24)} as days, ${log.usable}::bigint as readings`,
  );
}

export function readSeries(db: Scope, { relation }: Relation): Promise<Series> {
  const lists = ['time', 'gravity', 'smoothed_gravity', 'temperature'].map(
    (name) => `list(curve.${name} order by ${ROW_ID}) as ${name}`,
  );
  return db.row<Series>(`select ${lists.join(', ')} from ${relation} as curve`);
}
