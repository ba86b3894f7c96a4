import { foldName } from '../../engine/table';
import { uniqueNames } from '../names';
import type { Layout } from './layout';

/** A header that comes again among the rows. Without `names` it is the first one, to the letter. */
export interface LaterHeader {
  line: number;
  names?: string[];
}

/** The layout that matches each later header's columns by name, if any of them differs from the first. */
export function reorderedLayout(layout: Layout, headers: LaterHeader[]): Layout | undefined {
  const own = layout.names.slice(0, layout.names.findLastIndex(Boolean) + 1);
  const names = [...own];
  const known = uniqueNames(own).map(foldName);
  const fieldsOf = (written: string[]) =>
    uniqueNames(written).map((name) => {
      if (!known.includes(foldName(name))) known[names.push(name) - 1] = foldName(name);
      return known.indexOf(foldName(name));
    });
  const lacking = layout.rowNames ? [''] : [];
  const sections = [{ line: layout.headerRow }, ...headers].map(({ line, names: later }: LaterHeader) => ({
    line,
    fields: fieldsOf(later ? [...lacking, ...later] : own),
  }));
  if (sections.every(({ fields }) => fields.join() === sections[0]!.fields.join())) return undefined;
  const reorderings = sections.map((section) => ({ ...section, spare: names.length }));
  return { ...layout, names, leastFields: names.length, reorderings };
}
