import type { Queries } from '../../engine/queries';
import { ident, literal } from '../../engine/sql';
import { isTemporal, ROW_ID } from '../../engine/table';
import { formatCount, formatNumber } from '../../lib/format';
import { MOST_MATCHES, type Check } from '../../live/alert-log';
import type { WatchedChart, WatchedThreshold } from './plan';
import { OPERATORS } from './spec';

const DIGITS = 6;

export async function checkThreshold(db: Queries, threshold: WatchedThreshold): Promise<Check> {
  const { table, column, type, operator, value } = threshold;
  const limit = `try_cast(${literal(String(value))} as ${type})`;
  const time = table.columns.find(isTemporal);
  const matching = `select ${ROW_ID} as id, ${ident(column.name)}::varchar as value, ${time ? ident(time.name) : 'null'}::varchar as time
    from ${table.relation} as watched where watched.${ident(column.name)}::${type} ${operator} ${limit}`;
  const { total } = await db.row<{ total: number }>(`select count(*) as total from (${matching})`);
  const latest = await db.rows<{ id: number; value: string; time: string | null }>(
    `from (${matching}) order by id desc limit ${MOST_MATCHES}`,
  );
  const rule = `${column.name} ${OPERATORS[operator]} ${value}`;
  const matches = latest.toReversed().map(({ id, value, time }) => ({
    key: String(id),
    rule,
    place: `Row ${formatCount(id + 1)}${time === null ? '' : `, ${time}`}`,
    value: column.kind === 'decimal' ? formatNumber(Number(value), DIGITS) : value,
  }));
  return {
    id: rule,
    source: table.name,
    rule,
    matches,
    total,
    series: table.live?.series,
    rowCount: table.rowCount,
  };
}

/** A point is known by its label, since a late row changes the numbers of those after it. */
export async function checkChart(db: Queries, { chart, violations, subject }: WatchedChart): Promise<Check> {
  const latest = await db.rows<{ key: string; description: string; place: string; plotted: number }>(
    `select concat_ws('|', group_name, label, chart, rule, row_number() over (partition by group_name, label, chart, rule order by point)) as key,
       description, concat_ws(', ', group_name, 'Point ' || point, nullif(label::varchar, point::varchar)) as place, plotted
     from ${violations.relation} order by point desc, ${ROW_ID} desc limit ${MOST_MATCHES}`,
  );
  const matches = latest.toReversed().map(({ key, description, place, plotted }) => ({
    key,
    rule: `${subject}: ${description}`,
    place,
    value: formatNumber(plotted, DIGITS),
  }));
  return {
    id: `${chart.name} ${subject}`,
    source: chart.name,
    rule: `${subject}: a control rule is broken`,
    matches,
    total: violations.rowCount,
    series: chart.live?.series,
    rowCount: chart.rowCount,
  };
}
