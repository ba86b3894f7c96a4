import { finite } from '../../charts/marks/mark';
import type { Queries } from '../../engine/queries';
import { ident, literal } from '../../engine/sql';
import { isNumeric, isTemporal, type Column, type Relation } from '../../engine/table';
import { EDGE_SLACK, niceBins } from '../../stats/bins';

/** Dates are in seconds since 1970. Infinities and NaN take no part. */
export interface Spread {
  mean: number;
  sd: number | null;
  min: number;
  q1: number;
  median: number;
  q3: number;
  max: number;
  histogram: number[];
  notFinite: number;
}

export interface ColumnProfile extends Column {
  missing: number;
  distinct: number;
  /** As DuckDB writes them, with every digit. */
  least: string | null;
  greatest: string | null;
  spread?: Spread;
  top?: { value: string; count: number }[];
}

const HISTOGRAM_BINS = 20;
const TOP_VALUES = 3;

/** Exact figures from every row. One column at a time, which bounds the memory that they take. */
export function profileColumn(db: Queries, table: Relation, column: Column): Promise<ColumnProfile> {
  return isNumeric(column) || isTemporal(column)
    ? profileQuantity(db, table, column)
    : profileLabels(db, table, column);
}

type Counts = Pick<ColumnProfile, 'missing' | 'distinct' | 'least' | 'greatest'>;
type Moments = Omit<Spread, 'q1' | 'median' | 'q3' | 'histogram'> & {
  quartiles: [number, number, number] | null;
};

async function profileQuantity(db: Queries, { relation }: Relation, column: Column): Promise<ColumnProfile> {
  const name = ident(column.name);
  const number = isNumeric(column)
    ? finite(column)
    : `if(isfinite(${name}), epoch(${name}::timestamp), null)`;
  const values = `(select ${name} as raw, ${number} as v from ${relation})`;
  const { missing, distinct, least, greatest, quartiles, ...moments } = await db.row<Counts & Moments>(
    `select count(*) - count(raw) as missing, count(distinct raw) as distinct, count(raw) - count(v) as "notFinite",
       min(raw)::varchar as least, max(raw)::varchar as greatest, min(v) as min, max(v) as max,
       favg(v) as mean, stddev_samp(v) as sd, quantile_cont(v, [0.25, 0.5, 0.75]) as quartiles
     from ${values}`,
  );
  const counts = { ...column, missing, distinct, least, greatest };
  if (!quartiles) return counts;

  const { start, width, count } = niceBins(
    moments.min,
    moments.max,
    HISTOGRAM_BINS,
    column.kind === 'integer',
  );
  const bars = await db.rows<{ bin: number; n: number }>(
    `select floor((v - ${literal(start)}) / ${literal(width)} + ${EDGE_SLACK}) as bin, count(*) as n
     from ${values} where v is not null group by bin`,
  );
  const histogram = Array.from(
    { length: count },
    (_, index) => bars.find(({ bin }) => bin === index)?.n ?? 0,
  );
  const [q1, median, q3] = quartiles;
  return { ...counts, spread: { ...moments, q1, median, q3, histogram } };
}

async function profileLabels(
  db: Queries,
  { relation, rowCount }: Relation,
  column: Column,
): Promise<ColumnProfile> {
  const name = ident(column.name);
  const { top, ...counts } = await db.row<Counts & { top: { value: string; rank: number }[] | null }>(
    `select ${rowCount} - coalesce(sum(n), 0) as missing, count(*) as distinct, min(value) as least, max(value) as greatest,
       min({rank: -n, value: value}, ${TOP_VALUES}) as top
     from (select ${name}::varchar as value, count(*) as n from ${relation} where ${name} is not null group by 1)`,
  );
  return { ...column, ...counts, top: (top ?? []).map(({ value, rank }) => ({ value, count: -rank })) };
}
