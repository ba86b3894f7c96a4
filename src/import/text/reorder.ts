/** From below `line` on, the value in place p of a row belongs to the field `fields[p]`. */
export interface Reordering {
  line: number;
  fields: number[];
  /** The first field for values that have no name. */
  spare: number;
}

/** The one in force on a line. A header's own line has none. */
export function reorderingAt(reorderings: Reordering[], line: number): Reordering | undefined {
  let [low, high] = [0, reorderings.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (reorderings[middle]!.line <= line) low = middle;
    else high = middle;
  }
  return reorderings[low]!.line === line ? undefined : reorderings[low];
}

export const fieldOf = ({ fields, spare }: Reordering, place: number): number =>
  fields[place] ?? spare + place - fields.length;
