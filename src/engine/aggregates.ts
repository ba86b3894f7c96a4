import type { Column } from './table';

/** The ways to sum up a column, by the names that notebooks use. */
export const AGGREGATES = {
  count: 'Count',
  distinct: 'Distinct count',
  sum: 'Sum',
  mean: 'Mean',
  sd: 'Standard deviation',
  median: 'Median',
  min: 'Lowest',
  max: 'Highest',
  mode: 'Commonest',
} as const;

export type Aggregate = keyof typeof AGGREGATES;

export const AGGREGATE_NAMES = Object.keys(AGGREGATES) as Aggregate[];

export const needsNumbers = (aggregate: Aggregate): boolean =>
  ['sum', 'mean', 'sd', 'median'].includes(aggregate);

/** `value` is SQL for `column`. Without one, this counts rows. */
export function aggregateSql(aggregate: Aggregate, value?: string, column?: Column): string {
  if (value === undefined) return 'count(*)';
  if (aggregate === 'distinct') return `count(distinct ${value})`;
  // Of equally common values DuckDB gives the first that it meets, so they are met in order.
  if (aggregate === 'mode') return `mode(${value} order by ${value})`;
  // The median of a DECIMAL is cut to the column's own places: that of 1.1 and 1.2 would be 1.1.
  if (aggregate === 'median' && column?.type.startsWith('DECIMAL')) return `median(${value}::double)`;
  const name = aggregate === 'mean' ? 'avg' : aggregate === 'sd' ? 'stddev_samp' : aggregate;
  return `${name}(${value})`;
}

/** "Rows", "Mean ABV", "Standard deviation of ABV". */
export function aggregateLabel(aggregate: Aggregate, column: string | undefined): string {
  if (column === undefined) return 'Rows';
  const takesOf = ['count', 'distinct', 'sum', 'sd'].includes(aggregate);
  return `${AGGREGATES[aggregate]}${takesOf ? ' of' : ''} ${column}`;
}

/** As `aggregateLabel`, for the middle of a sentence. */
export function aggregatePhrase(aggregate: Aggregate, column: string | undefined): string {
  if (column === undefined) return 'number of rows';
  return aggregateLabel(aggregate, column).replace(/^./, (letter) => letter.toLowerCase());
}
