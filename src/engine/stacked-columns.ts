// Every query costs time for each column of its table, used or not, and every `distinct` aggregate takes a hash
// table of its own. So a wide table is measured neither column by column nor all side by side, but in stacks.

const STACK_VALUES = 500_000;

/** Splits columns into groups that are small enough to be measured at once. A long column stays alone. */
export function stacksOf<T>(columns: readonly T[], rowCount: number): T[][] {
  const size = Math.max(1, Math.floor(STACK_VALUES / Math.max(1, rowCount)));
  return Array.from({ length: Math.ceil(columns.length / size) }, (_, index) =>
    columns.slice(index * size, (index + 1) * size),
  );
}

/**
 * Puts expressions of one type below each other, as the column `value` of `from`. `place` is SQL for the index
 * of the expression: select it and `group by all`, which costs nothing when there is only one.
 */
export function stacked(rows: string, values: readonly string[]): { from: string; place: string } {
  if (values.length === 1) return { from: `(select ${values[0]} as value from ${rows})`, place: '0' };
  return {
    from: `(select unnest([${values.join(', ')}]) as value, unnest(range(${values.length})) as place from ${rows})`,
    place: 'place',
  };
}
