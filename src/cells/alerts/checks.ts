import type { Queries } from '../../engine/queries';
import { ident, literal } from '../../engine/sql';
import { isNumeric, isTemporal, ROW_ID, type Column, type Table } from '../../engine/table';
import { formatCount, formatNumber } from '../../lib/format';
import { hashOf } from '../../lib/hash';
import { MOST_MATCHES, type Check } from '../../live/alert-log';
import type { WatchedChart, WatchedThreshold } from './plan';
import { OPERATORS } from './spec';

const DIGITS = 6;
/** The latest rows, from which to tell what identifies one. */
const SAMPLED_ROWS = 2000;
const MOST_IDENTIFYING_COLUMNS = 12;

const digestsOf = (values: (string | null)[]): string[] => values.map((value) => hashOf(value).slice(0, 10));

/** A column of whole numbers can become one of decimals as rows arrive. */
const asText = (column: Column): string =>
  `watched.${ident(column.name)}${isNumeric(column) ? '::double' : ''}::varchar`;

/** The fewest leading columns that tell the rows apart as well as all do, such as a summary's batch. */
async function identifyingColumns(db: Queries, { relation, columns }: Table): Promise<string[] | undefined> {
  const names = columns.map(({ name }) => name);
  const distinct = (count: number) =>
    `count(distinct hash(${[0, ...names.slice(0, count).map(ident)].join(', ')}))`;
  const tries = Array.from(
    { length: Math.min(names.length, MOST_IDENTIFYING_COLUMNS + 1) },
    (_, count) => count,
  );
  const { count } = await db.row<{ count: number | null }>(
    `select case ${distinct(names.length)} ${tries.map((count) => `when ${distinct(count)} then ${count}`).join(' ')} end as count
     from (from ${relation} order by ${ROW_ID} desc limit ${SAMPLED_ROWS})`,
  );
  return count === null ? undefined : names.slice(0, count);
}

export async function checkThreshold(db: Queries, threshold: WatchedThreshold): Promise<Check> {
  const { table, column, type, operator, value, isComputed } = threshold;
  const limit = `try_cast(${literal(String(value))} as ${type})`;
  const time = table.columns.find(isTemporal);
  const matching = `from ${table.relation} as watched where watched.${ident(column.name)}::${type} ${operator} ${limit}`;
  const onlyGrows = table.live?.onlyGrows ?? false;
  const sum = onlyGrows ? 'null' : `sum(hash(${table.columns.map(({ name }) => ident(name)).join(', ')}))`;
  const { total, checksum } = await db.row<{ total: number; checksum: string | null }>(
    `select count(*) as total, ${sum}::varchar as checksum ${matching}`,
  );
  const latest = await db.rows<{ id: number; value: string; time: string | null; cells: (string | null)[] }>(
    `select ${ROW_ID} as id, ${ident(column.name)}::varchar as value, ${time ? ident(time.name) : 'null'}::varchar as time,
       [${table.columns.map(asText).join(', ')}] as cells
     from (${matching} order by ${ROW_ID} desc limit ${MOST_MATCHES}) as watched order by watched.${ROW_ID} desc`,
  );
  const identity = isComputed && total > 0 ? await identifyingColumns(db, table) : undefined;
  const rule = `${column.name} ${OPERATORS[operator]} ${value}`;
  const matches = latest.toReversed().map(({ id, value, time, cells }) => ({
    key: String(id),
    digests: digestsOf(cells),
    rule,
    place: `Row ${formatCount(id + 1)}${time === null ? '' : `, ${time}`}`,
    value: column.kind === 'decimal' ? formatNumber(Number(value), DIGITS) : value,
  }));
  return {
    id: rule,
    source: table.name,
    rule,
    matches,
    columns: table.columns.map(({ name }) => name),
    // Only in a live table is a changed value the same alert. Elsewhere it may be from another file.
    identity: identity && (table.live ? identity : [...identity, column.name]),
    keys: onlyGrows ? 'decide' : 'mislead',
    checksum: checksum ?? undefined,
    total,
    series: table.live?.series,
    rowCount: table.rowCount,
  };
}

interface Violation {
  key: string;
  description: string;
  place: string;
  plotted: number;
  what: string;
  /** Unset where points go by their number. */
  name: string | null;
}

/** A point is known by its label, or else by its value, since a late row changes the numbers of those after it. */
export async function checkChart(db: Queries, { chart, violations, subject }: WatchedChart): Promise<Check> {
  const latest = await db.rows<Violation>(
    `select concat_ws('|', group_name, label, chart, rule, row_number() over (partition by group_name, label, chart, rule order by point)) as key,
       description, concat_ws(', ', group_name, 'Point ' || point, nullif(label::varchar, point::varchar)) as place, plotted,
       concat_ws('|', group_name, chart, rule) as what, nullif(label::varchar, point::varchar) as name
     from ${violations.relation} order by point desc, ${ROW_ID} desc limit ${MOST_MATCHES}`,
  );
  const matches = latest.toReversed().map(({ key, description, place, plotted, what, name }) => ({
    key,
    digests: digestsOf([what, name, plotted.toPrecision(12)]),
    rule: `${subject}: ${description}`,
    place,
    value: formatNumber(plotted, DIGITS),
  }));
  return {
    id: `${chart.name} ${subject}`,
    idEnding: ` ${subject}`,
    source: chart.name,
    rule: `${subject}: a control rule is broken`,
    matches,
    columns: ['what', 'name', 'plotted'],
    identity: latest.every(({ name }) => name !== null) ? ['what', 'name'] : undefined,
    keys: 'help',
    total: violations.rowCount,
    series: chart.live?.series,
    rowCount: chart.rowCount,
  };
}
