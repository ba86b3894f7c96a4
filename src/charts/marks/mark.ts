import { ident } from '../../engine/sql';
import type { Column } from '../../engine/table';
import { countOf, listOf } from '../../lib/format';
import type { Figure } from '../figure';

/** A mark builds a query, takes a small result, and returns this. */
export interface Mark<Datum> {
  figure: Figure;
  /** The figures that are drawn, for a finding or a result table. */
  data: Datum[];
  /** What was left out or merged, with counts. */
  notes: string[];
}

/** A column as a double, with NaN and the infinities as gaps, since no axis has a place for them. */
export function finite({ name, kind }: Column): string {
  const value = `${ident(name)}::double`;
  return kind === 'decimal' ? `if(isfinite(${value}), ${value}, null)` : value;
}

/** Throws when nothing is left to draw, and otherwise says how many rows are not drawn. */
export function noteGaps(drawn: number, rowCount: number, columns: Column[]): string[] {
  const names = listOf([...new Set(columns.map(({ name }) => name))]);
  if (drawn === 0) throw new Error(`No row has a value for ${names}, so there is nothing to draw.`);
  return drawn < rowCount
    ? [`Left out: ${countOf(rowCount - drawn, 'row')} without a value for ${names}.`]
    : [];
}
