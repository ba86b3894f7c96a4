import type { Seen } from '../storage/alert-log';

/** The latest matches of a rule, with the means to know them again. */
export interface Matches<Shown = unknown> {
  /** The oldest first. `digests` are of what the match holds in `columns`. */
  matches: (Shown & { key: string; digests: string[] })[];
  total: number;
  columns: string[];
  /** The columns that say what a match is about, if its others may change. */
  identity?: string[];
  /** What equal keys are worth within one series: a row's position holds only in a table that just grows. */
  keys: 'decide' | 'help' | 'mislead';
  series?: string;
}

type Describe = (key: string, digestOf: (column: string) => string | undefined) => string;

/** Which matches were there at the last check. Each earlier match accounts for one at most. */
export function findKnown({ matches, columns, identity, keys, series }: Matches, before: Seen): boolean[] {
  const { contents } = before;
  const isSameSeries = series === before.series;
  if (!contents || (keys === 'decide' && isSameSeries)) {
    const known = new Set(before.keys);
    return matches.map(({ key }) => known.has(key));
  }
  const isKnown = matches.map(() => false);
  const unpaired = new Set(before.keys.keys());
  const pairBy = (describe: Describe) => {
    const waiting = new Map<string, number[]>();
    for (const at of unpaired) {
      const text = describe(
        before.keys[at]!,
        (column) => contents.rows[at]![contents.columns.indexOf(column)],
      );
      waiting.set(text, [...(waiting.get(text) ?? []), at]);
    }
    matches.forEach(({ key, digests }, at) => {
      if (isKnown[at]) return;
      const partner = waiting.get(describe(key, (column) => digests[columns.indexOf(column)]))?.shift();
      if (partner !== undefined) isKnown[at] = unpaired.delete(partner);
    });
  };
  const shared = columns.filter((column) => contents.columns.includes(column));
  pairBy((key, digestOf) => [key, ...shared.map(digestOf)].join());
  // Where the list is full and has moved on, those that left it are still in the table, and equal rows are others.
  if (isKnown[0] && before.total > before.keys.length)
    for (let at = before.keys.indexOf(matches[0]!.key); at >= 0; at--) unpaired.delete(at);
  pairBy((_, digestOf) => shared.map(digestOf).join());
  if (identity) pairBy((_, digestOf) => identity.map(digestOf).join());
  if (keys === 'help' && isSameSeries) pairBy((key) => key);
  return isKnown;
}
