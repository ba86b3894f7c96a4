import type { CellKind, CellView } from '../../cells/contract';
import { readCell } from '../../cells/read-cell';
import type { Cell } from '../../notebook/schema';

const views = new Map<CellKind, Promise<CellView>>();

/** The same promise each time, as React's `use` needs. */
export function loadView(kind: CellKind): Promise<CellView> {
  const view = views.get(kind) ?? kind.view();
  views.set(kind, view);
  return view;
}

/** The user's title for a cell, or else its kind's. */
export function titleOf(cell: Cell): string {
  const { kind, spec } = readCell(cell);
  return cell.title || ((spec && kind.title?.(spec)) ?? kind?.label ?? cell.kind);
}
