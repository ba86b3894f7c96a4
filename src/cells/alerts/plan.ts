import { KIND_WORDS, requireColumn } from '../../analysis/columns';
import { literal } from '../../engine/sql';
import { isNumeric, isTemporal, type Column, type Table } from '../../engine/table';
import type { PlanContext } from '../../runtime/context';
import { logIdOf, type AlertsSpec, type Threshold } from './spec';

type WholeThreshold = Required<Threshold>;

export interface WatchedThreshold extends Omit<WholeThreshold, 'column'> {
  table: Table;
  column: Column;
  /** The SQL type in which the column and the value are compared. */
  type: string;
  /** A cell makes its rows afresh, so a row may stay the same thing while its figures change. */
  isComputed: boolean;
}

export interface WatchedChart {
  chart: Table;
  violations: Table;
  /** The column that is charted. */
  subject: string;
}

export interface AlertsPlan {
  /** Those that the user has finished typing. */
  thresholds: WatchedThreshold[];
  charts: WatchedChart[];
  /** The tables and charts that have no result just now. */
  awaited: string[];
  logId: string;
  notify: boolean;
}

const isWhole = (threshold: Threshold): threshold is WholeThreshold =>
  threshold.column !== undefined && threshold.value !== undefined;

function comparedAs(column: Column): string {
  if (isNumeric(column)) return 'double';
  if (isTemporal(column)) return 'timestamp';
  return column.kind === 'boolean' ? 'boolean' : 'varchar';
}

async function watchThreshold(
  { db, storage }: PlanContext,
  table: Table,
  threshold: WholeThreshold,
): Promise<WatchedThreshold> {
  const { operator, value } = threshold;
  const column = requireColumn(table, threshold.column);
  const type = comparedAs(column);
  const { fits } = await db.row<{ fits: boolean }>(
    `select try_cast(${literal(String(value))} as ${type}) is not null as fits`,
  );
  const isComputed = !table.live?.onlyGrows && !storage.recordOf(table);
  if (fits) return { table, column, type, operator, value, isComputed };
  throw new Error(
    `"${column.name}" holds ${KIND_WORDS[column.kind]}, and "${value}" is not one. Change the threshold.`,
  );
}

function watchChart(name: string, { table, providedBy }: PlanContext): WatchedChart {
  const subject = providedBy(name).chartedColumn;
  if (subject === undefined) throw new Error(`"${name}" is not a Control chart cell. Choose another.`);
  return { chart: table(name), violations: table(`${name}_violations`), subject };
}

export async function plan(spec: AlertsSpec, context: PlanContext): Promise<AlertsPlan> {
  const thresholds: WatchedThreshold[] = [];
  const awaited = new Set(spec.charts.filter(context.isAwaited));
  for (const threshold of spec.thresholds.filter(isWhole)) {
    if (spec.input === undefined) throw new Error('Choose the table that the thresholds are about.');
    if (context.isAwaited(spec.input)) awaited.add(spec.input);
    else thresholds.push(await watchThreshold(context, context.table(spec.input), threshold));
  }
  return {
    thresholds,
    charts: spec.charts.flatMap((name) => (awaited.has(name) ? [] : watchChart(name, context))),
    awaited: [...awaited],
    logId: logIdOf(spec, context.name),
    notify: spec.notify,
  };
}
