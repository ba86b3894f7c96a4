import type { LucideIcon } from 'lucide-react';
import type { Cell } from '../../notebook/schema';
import type { KindRegistry } from '../../runtime/registry';
import { iconOf } from '../cell-frame/views';

export interface OutlineEntry {
  cellName: string;
  text: string;
  isHeading: boolean;
  icon?: LucideIcon;
}

/** A line for each heading in a note, and for each other cell. */
export function outlineOf(kinds: KindRegistry, cells: readonly Cell[]): OutlineEntry[] {
  return cells.flatMap((cell): OutlineEntry[] => {
    const { kind, spec } = kinds.read(cell);
    const shared = { cellName: cell.name, icon: iconOf(kind) };
    if (!spec || !kind.isProse) return [{ ...shared, text: kinds.titleOf(cell), isHeading: false }];
    return headingsOf(String(spec.text)).map((text) => ({ ...shared, text, isHeading: true }));
  });
}

function headingsOf(markdown: string): string[] {
  const withoutCode = markdown.replace(/^(```|~~~)[^]*?(^\1|(?![^]))/gm, '');
  return [...withoutCode.matchAll(/^#{1,6}[ \t]+(\S.*)/gm)].map(([, heading]) =>
    heading!.replace(/\[([^[\]]*)\]\([^()]*\)|[*`]/g, '$1').trim(),
  );
}
