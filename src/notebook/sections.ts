import type { Cell } from './schema';

export function headingsOf(markdown: string): { text: string; level: number }[] {
  const withoutCode = markdown.replace(/^(```|~~~)[^]*?(^\1|(?![^]))/gm, '');
  return [...withoutCode.matchAll(/^(#{1,6})[ \t]+(\S.*)/gm)].map(([, marks, heading]) => ({
    level: marks!.length,
    text: heading!.replace(/\[([^[\]]*)\]\([^()]*\)|[*`]/g, '$1').trim(),
  }));
}

/** By the name of each note with a heading: the cells up to the next heading of its level or above. */
export function sectionsOf(cells: readonly Cell[]): Map<string, { heading: string; cells: string[] }> {
  const headings = cells.map(({ kind, text }) =>
    kind === 'note' && typeof text === 'string' ? headingsOf(text) : [],
  );
  return new Map(
    cells.flatMap(({ name }, at) => {
      const own = headings[at]!.at(-1);
      if (!own) return [];
      const end = headings.findIndex(
        (later, place) => place > at && later.some(({ level }) => level <= own.level),
      );
      const inside = cells.slice(at + 1, end < 0 ? undefined : end).map((cell) => cell.name);
      return inside.length > 0 ? [[name, { heading: own.text, cells: inside }] as const] : [];
    }),
  );
}
