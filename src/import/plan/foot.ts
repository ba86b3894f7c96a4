import { isTyped, kindOf, type CellKind } from '../text/sample';
import type { TailRow } from '../text/tail';
import { isSignOff } from '../values/summary-labels';

const SENTENCE = /^[\p{L}][^:]{1,30}: |^\*|(\S+ ){5}/u;

/** A line that is about the table and not part of it. After a gap or a total, it takes less to show that. */
function isAnnotation({ cells }: TailRow, kinds: CellKind[], isApart: boolean): boolean {
  const own = cells.map(kindOf);
  const filled = cells.filter(Boolean);
  const columns = kinds.filter((kind) => kind !== 'empty').length;
  const first = cells.findIndex(Boolean);
  if (own[first] !== 'word' || columns < 2) return false;
  const fits = own.some((kind, at) => isTyped(kind) && kind === kinds[at]);
  const clashes = own.some((kind, at) => kind !== 'empty' && isTyped(kinds[at]) && kind !== kinds[at]);
  const isSparse = filled.length <= columns / 2;
  if (isSignOff(filled[0]!) || filled[0]!.endsWith(':'))
    return isSparse || clashes || (isApart && filled.length < columns);
  if (!kinds.some(isTyped)) return false;
  const hasGaps = filled.length < columns;
  if (first === 0 && isTyped(kinds[0])) return fits ? isApart && hasGaps : isApart || hasGaps;
  return (
    !fits && (isApart ? isSparse || clashes : filled.length === 1 && columns > 2 && SENTENCE.test(filled[0]!))
  );
}

/** The rows at the end that are no data: the `summaries` among them, by line, and sign-offs and footnotes. */
export function findFoot(tail: TailRow[], kinds: CellKind[], summaries: Set<number>): TailRow[] {
  const followsGap = (at: number) => {
    const above = tail[at - 1];
    return above !== undefined && tail[at]!.line > above.line + 1 && !/[\r\n]/.test(above.cells.join(''));
  };
  const startsFoot = (_: TailRow, from: number) => {
    // In a file with an empty line after every row, a gap means nothing.
    const hasGaps = from > 1 && followsGap(from - 1);
    let isApart = false;
    return tail.slice(from).every((row, at) => {
      isApart ||= summaries.has(row.line) || (!hasGaps && followsGap(from + at));
      return from > 0 && (summaries.has(row.line) || isAnnotation(row, kinds, isApart));
    });
  };
  const start = tail.findIndex(startsFoot);
  return start < 0 ? [] : tail.slice(start);
}
