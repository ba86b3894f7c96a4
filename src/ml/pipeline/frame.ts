import { pick, type Numbers } from '../../lib/arrays';
import type { TextColumn } from '../text/column';

export interface NumberColumn {
  kind: 'number';
  name: string;
  values: Numbers;
}

/** Each value is an index into `levels`, NaN for a gap, or `levels.length` for any other text. */
export interface CategoryColumn {
  kind: 'category';
  name: string;
  values: Numbers;
  levels: string[];
}

export type FrameColumn = NumberColumn | CategoryColumn | TextColumn;

/** A table's features as they were read. Nothing in it was learned, so every split can share it. */
export interface Frame {
  rows: number;
  columns: FrameColumn[];
}

/** Larger numbers, like infinities, count as gaps: their squares overflow. */
export const LARGEST = 1e30;

export const isUsable = (value: number): boolean => Math.abs(value) <= LARGEST;

export function takeColumn(column: FrameColumn, rows: Uint32Array, spare?: FrameColumn): FrameColumn {
  if (column.kind !== 'text')
    return {
      ...column,
      values: pick(column.values, rows, spare?.kind === 'text' ? undefined : spare?.values),
    };
  const starts = new Uint32Array(rows.length + 1);
  rows.forEach((row, at) => (starts[at + 1] = starts[at]! + column.starts[row + 1]! - column.starts[row]!));
  const ids = new Uint32Array(starts[rows.length]!);
  rows.forEach((row, at) =>
    ids.set(column.ids.subarray(column.starts[row], column.starts[row + 1]), starts[at]),
  );
  return { ...column, starts, ids };
}

/** `spare` is an earlier result, whose memory may be used again. */
export function takeRows({ columns }: Frame, rows: Uint32Array, spare?: Frame): Frame {
  return {
    rows: rows.length,
    columns: columns.map((column, at) => takeColumn(column, rows, spare?.columns[at])),
  };
}

/** For `Comlink.transfer`. */
export const buffersIn = ({ columns }: Frame): ArrayBufferLike[] =>
  columns.flatMap((column) => (column.kind === 'text' ? [] : column.values.buffer));

/** The number columns that have gaps or infinities, and how many. */
export function countGaps({ columns }: Frame): { feature: string; rows: number }[] {
  return columns.flatMap((column) => {
    if (column.kind !== 'number') return [];
    const { name, values } = column;
    let rows = 0;
    for (let row = 0; row < values.length; row++) if (!isUsable(values[row]!)) rows++;
    return rows > 0 ? { feature: name, rows } : [];
  });
}
