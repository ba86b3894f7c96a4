import type { InlineTable } from '../../engine/inline-table';
import { Random } from '../../stats/random';

/** Random values as an instrument would print them. */
export class Draws extends Random {
  around(mean: number, sd: number, decimals: number): number {
    return Number((mean + sd * this.normal()).toFixed(decimals));
  }

  /** Skewed to the right, and never negative. */
  skewed(median: number, spread: number, decimals: number): number {
    return Number((median * Math.exp(spread * this.normal())).toFixed(decimals));
  }

  oneOf<T>(items: readonly T[]): T {
    return items[this.below(items.length)]!;
  }

  /** Earlier items are drawn more often. */
  favourite<T>(items: readonly T[]): T {
    return items[Math.floor(this.next() ** 1.6 * items.length)]!;
  }

  chance(share: number): boolean {
    return this.next() < share;
  }
}

export const clamp = (value: number, low: number, high: number): number =>
  Math.min(high, Math.max(low, value));

/** A row of the table whose SQL types are `Types`. */
export type RowOf<Types> = Record<keyof Types, string | number | null>;

export function tableOf<Types extends Record<string, string>>(
  types: Types,
  rows: RowOf<Types>[],
): InlineTable {
  const columns = Object.entries(types).map(([name, type]) => ({ name, type }));
  return { columns, values: columns.map(({ name }) => rows.map((row) => row[name] ?? null)) };
}
