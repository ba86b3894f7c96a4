import type { Scalar } from '../../engine/scope';
import { ident, literal } from '../../engine/sql';
import { isNumeric, isTemporal, type Column } from '../../engine/table';
import type { Target } from '../../ml/model';
import { LARGEST } from '../../ml/pipeline/frame';

/** An infinity, a NaN or an absurdly large number becomes a gap. */
export const usableNumberSql = (value: string): string =>
  `(case when abs(${value}::double) <= ${literal(LARGEST)} then ${value}::double end)`;

const listSql = (values: readonly Scalar[]): string => `[${values.map(literal).join(', ')}]`;

/** The place of a value in a list, from 0, or null. */
export const indexSql = (values: readonly Scalar[], value: string): string =>
  `(list_position(${listSql(values)}, ${value}) - 1)`;

/** The other way: the value at a place. */
export const valueSql = (values: readonly Scalar[], index: string): string =>
  `${listSql(values)}[${index}::integer + 1]`;

/** Any column as a number, or null. A date is its days since 1970. */
export function numberSql(column: Column): string {
  const name = ident(column.name);
  if (isNumeric(column)) return name;
  return isTemporal(column) ? `(epoch(${name}) / 86400)` : `try_cast(${name} as double)`;
}

/** A category as the workers take it: see `CategoryColumn`. */
export function codeSql(column: Column, levels: string[]): string {
  const text = `${ident(column.name)}::varchar`;
  const code = levels.length > 0 ? `coalesce(${indexSql(levels, text)}, ${levels.length})` : '0';
  return `(case when ${text} is not null then ${code} end)`;
}

/** The target's true value in a table: a number, a text or a truth value, and null where it is unknown. */
export function actualSql({ threshold, roundTo }: Omit<Target, 'classes'>, column: Column): string {
  if (column.kind === 'boolean') return ident(column.name);
  if (!isNumeric(column)) return `${ident(column.name)}::varchar`;
  const number = usableNumberSql(ident(column.name));
  const rounded = roundTo
    ? `round(round(${number} / ${literal(roundTo)}) * ${literal(roundTo)}, 10)`
    : number;
  return threshold === undefined ? rounded : `(${rounded} >= ${literal(threshold)})`;
}
