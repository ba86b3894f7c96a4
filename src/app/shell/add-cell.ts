import type { Runtime } from '../../runtime/runtime';
import { attempt } from './messages';
import { revealCell } from './reveal';

export function addAndReveal({ cells }: Runtime, cell: { kind: string }, after?: string): void {
  attempt('The cell could not be added', cells.add(cell, after).then(revealCell));
}
