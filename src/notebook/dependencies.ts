import { foldName } from '../engine/table';

/**
 * The cell that makes a table: the one of that name; else none, if a stored table has the name; else
 * the cell with the longest `NAME` for which the table is `NAME_<what>`.
 */
export function makerOf(
  table: string,
  cellNames: readonly string[],
  storedNames: readonly string[],
): string | undefined {
  const wanted = foldName(table);
  const exact = cellNames.find((name) => foldName(name) === wanted);
  if (exact !== undefined || storedNames.some((name) => foldName(name) === wanted)) return exact;
  const prefixes = cellNames.filter((name) => wanted.startsWith(`${foldName(name)}_`));
  return prefixes.sort((a, b) => b.length - a.length)[0];
}

export interface RunOrder {
  /** Every cell, after those that it needs and otherwise as in the notebook. */
  order: string[];
  /** For each cell that needs itself, the cells on the way round. */
  cycles: Map<string, string[]>;
}

/** `needs` holds, for each cell, the cells whose tables it reads. */
export function runOrder(needs: ReadonlyMap<string, readonly string[]>): RunOrder {
  const order = new Set<string>();
  const cycles = new Map<string, string[]>();
  const visit = (name: string, path: string[]) => {
    if (order.has(name)) return;
    if (path.includes(name)) {
      const cycle = path.slice(path.indexOf(name));
      for (const member of cycle) cycles.set(member, cycle);
      return;
    }
    for (const needed of needs.get(name) ?? []) visit(needed, [...path, name]);
    order.add(name);
  };
  for (const name of needs.keys()) visit(name, []);
  return { order: [...order], cycles };
}
