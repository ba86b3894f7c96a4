import type { Remote } from 'comlink';
import { deal } from '../../../workers/deal';
import type { ProfileWorker } from '../../../workers/profile';
import { finite } from '../../charts/marks/mark';
import { withoutInfinities } from '../../engine/finite-columns';
import { streamNumbers } from '../../engine/numeric-batches';
import type { Queries } from '../../engine/queries';
import { ident } from '../../engine/sql';
import { isNumeric, isTemporal, type Column, type Relation } from '../../engine/table';
import type { Spread } from '../../stats/spread';

export interface ColumnProfile extends Column {
  missing: number;
  distinct: number;
  /** As DuckDB writes them, with every digit. */
  least: string | null;
  greatest: string | null;
  /** Infinities and NaN, which take no part in `spread`. */
  notFinite?: number;
  /** For dates, in microseconds since 1970. */
  spread?: Spread;
  top?: { value: string; count: number }[];
}

type Counts = Pick<ColumnProfile, 'missing' | 'distinct' | 'least' | 'greatest'>;

interface Work {
  db: Queries;
  worker: Remote<ProfileWorker>;
  signal: AbortSignal;
}

const TOP_VALUES = 3;

/** Exact figures from every row. One column at a time, which bounds the memory that they take. */
export function profileColumn(work: Work, table: Relation, column: Column): Promise<ColumnProfile> {
  const isQuantity = isNumeric(column) || isTemporal(column);
  return isQuantity ? profileQuantity(work, table, column) : profileLabels(work.db, table, column);
}

/** One sort in a worker gives what takes DuckDB a hash table, a selection and a second pass. */
async function profileQuantity(
  { db, worker, signal }: Work,
  { relation, rowCount }: Relation,
  column: Column,
): Promise<ColumnProfile> {
  const name = ident(column.name);
  const number = isNumeric(column)
    ? finite(column)
    : `epoch_us(${withoutInfinities(column, name)}::timestamp)`;
  await deal(
    (onBatch) => streamNumbers(db, { from: relation, values: [number] }, onBatch),
    { workers: [worker], signal },
    (_, batch, index) => worker.gather(batch, index, rowCount),
  );
  const [spread, counts] = await Promise.all([
    worker.spread(column.kind === 'integer'),
    db.row<Omit<Counts, 'distinct'>>(
      `select count(*) - count(${name}) as missing, min(${name})::varchar as least, max(${name})::varchar as greatest from ${relation}`,
    ),
  ]);
  const notFinite = rowCount - counts.missing - (spread?.count ?? 0);
  const { distinct } =
    spread && notFinite === 0 && doublesTellApart(column, spread)
      ? spread
      : await db.row<Pick<Counts, 'distinct'>>(`select count(distinct ${name}) as distinct from ${relation}`);
  return { ...column, ...counts, distinct, notFinite, spread };
}

/** Whether different values are still different as doubles, which long ids are not. */
function doublesTellApart({ type, kind }: Column, { min, max }: Spread): boolean {
  if (kind === 'decimal') return type === 'DOUBLE' || type === 'FLOAT';
  return type !== 'TIMESTAMP_NS' && Number.isSafeInteger(min) && Number.isSafeInteger(max);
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
