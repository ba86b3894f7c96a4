import { readCell } from '../../cells/read-cell';
import { foldName } from '../../engine/table';
import { makerOf } from '../../notebook/dependencies';
import type { Notebook } from '../../notebook/schema';

/** The tables that a notebook reads and none of its cells makes, whether or not they are stored. */
export function sourceNames({ cells }: Notebook, storedNames: readonly string[]): string[] {
  const names = cells.flatMap((cell) => {
    const makers = (table: string) =>
      cells.flatMap(({ name }) => (name !== cell.name || foldName(name) === foldName(table) ? name : []));
    return readCell(cell).reads.filter((table) => makerOf(table, makers(table), storedNames) === undefined);
  });
  return [...new Map(names.map((name) => [foldName(name), name])).values()];
}

/** The ids of the kept models that a notebook uses. */
export function keptModelsOf({ cells }: Notebook): string[] {
  const ids = cells.map(readCell).flatMap(({ kind, spec }) => (spec && kind.keptModels?.(spec)) ?? []);
  return [...new Set(ids)];
}
