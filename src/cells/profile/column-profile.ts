import type { Remote } from 'comlink';
import { deal } from '../../compute/deal';
import type { ProfileWorker } from '../../compute/profile-worker';
import { quantity } from '../../engine/finite-columns';
import type { Queries } from '../../engine/queries';
import { ident } from '../../engine/sql';
import { stacked } from '../../engine/stacked-columns';
import { streamNumbers } from '../../engine/stream-numbers';
import { isNumeric, isTemporal, type Column, type Relation } from '../../engine/table';
import type { Spread } from '../../stats/spread';

export interface ColumnProfile extends Column {
  missing: number;
  distinct: number;
  /** As DuckDB writes them, with every digit. */
  least: string | null;
  greatest: string | null;
  /** Infinities, which take no part in `spread`. */
  notFinite?: number;
  /** For dates, in milliseconds since 1970. */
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
/** Beyond so many milliseconds, in 2248, neighbouring doubles lie more than a microsecond apart. */
const MICROSECONDS_TOLD_UNTIL = 2 ** 43;

const isQuantity = (column: Column): boolean => isNumeric(column) || isTemporal(column);

/** Exact figures from every row. One stack of columns at a time, which bounds the memory that they take. */
export async function profileColumns(
  work: Work,
  table: Relation,
  columns: Column[],
): Promise<ColumnProfile[]> {
  const quantities = await profileQuantities(work, table, columns.filter(isQuantity));
  const labels = await profileLabels(
    work.db,
    table,
    columns.filter((column) => !isQuantity(column)),
  );
  return columns.map((column) => (isQuantity(column) ? quantities : labels).shift()!);
}

/** One sort in a worker gives what takes DuckDB a hash table, a selection and a second pass. */
async function profileQuantities(
  { db, worker, signal }: Work,
  { relation, rowCount }: Relation,
  columns: Column[],
): Promise<ColumnProfile[]> {
  if (columns.length === 0) return [];
  const values = columns.map(quantity);
  await deal(
    (onBatch) => streamNumbers(db, { from: relation, values }, onBatch),
    { workers: [worker], signal },
    (_, batch, index) => worker.gather(batch, index, rowCount),
  );
  const each = (aggregate: string) =>
    `[${columns.map(({ name }) => `${aggregate}(${ident(name)})::varchar`).join(', ')}]`;
  const [spreads, { present, least, greatest }] = await Promise.all([
    worker.spreads(columns.map(({ kind }) => kind === 'integer')),
    db.row<Record<'present' | 'least' | 'greatest', (string | null)[]>>(
      `select ${each('count')} as present, ${each('min')} as least, ${each('max')} as greatest from ${relation}`,
    ),
  ]);
  const profiles = columns.map((column, at) => ({
    ...column,
    missing: rowCount - Number(present[at]),
    distinct: spreads[at]?.distinct ?? 0,
    least: least[at] ?? null,
    greatest: greatest[at] ?? null,
    notFinite: Number(present[at]) - (spreads[at]?.count ?? 0),
    spread: spreads[at],
  }));
  const doubtful = profiles.filter(
    (column) => column.notFinite > 0 || (column.spread && !doublesTellApart(column, column.spread)),
  );
  for (const { place, distinct } of await countDistinct(db, relation, doubtful))
    doubtful[place]!.distinct = distinct;
  return profiles;
}

async function countDistinct(db: Queries, relation: string, columns: Column[]) {
  if (columns.length === 0) return [];
  const cast = columns.every(({ type }) => type === columns[0]!.type) ? '' : '::varchar';
  const { from, place } = stacked(
    relation,
    columns.map(({ name }) => ident(name) + cast),
  );
  return db.rows<{ place: number; distinct: number }>(
    `select ${place} as place, count(distinct value) as distinct from ${from} group by all`,
  );
}

/** Whether different values are still different as doubles, which long ids are not. */
function doublesTellApart({ type, kind }: Column, { min, max }: Spread): boolean {
  if (kind === 'decimal') return type === 'DOUBLE' || type === 'FLOAT';
  if (kind === 'timestamp') return type !== 'TIMESTAMP_NS' && Math.max(-min, max) < MICROSECONDS_TOLD_UNTIL;
  return Number.isSafeInteger(min) && Number.isSafeInteger(max);
}

async function profileLabels(
  db: Queries,
  { relation, rowCount }: Relation,
  columns: Column[],
): Promise<ColumnProfile[]> {
  if (columns.length === 0) return [];
  const { from, place } = stacked(
    relation,
    columns.map(({ name }) => `${ident(name)}::varchar`),
  );
  const found = await db.rows<Counts & { place: number; top: { value: string; rank: number }[] | null }>(
    `select ${place} as place, ${rowCount} - coalesce(sum(n), 0) as missing, count(*) as distinct,
       min(value) as least, max(value) as greatest, min({rank: -n, value: value}, ${TOP_VALUES}) as top
     from (select ${place} as place, value, count(*) as n from ${from} where value is not null group by all)
     group by all`,
  );
  const profiles = columns.map((column): ColumnProfile => ({
    ...column,
    missing: rowCount,
    distinct: 0,
    least: null,
    greatest: null,
    top: [],
  }));
  for (const { place, top, ...counts } of found) {
    Object.assign(profiles[place]!, counts, {
      top: (top ?? []).map(({ value, rank }) => ({ value, count: -rank })),
    });
  }
  return profiles;
}
