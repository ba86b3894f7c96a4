import { indices, mean, pick, where } from '../../lib/arrays';
import type { Problem } from '../pipeline/pipeline';
import type { TextColumn } from '../text/column';
import { documentCounts } from '../text/vocabulary';

const WORDS_A_CLASS = 15;
const LEAST_ROWS = 3;
const LEAST_SCORE = 2;

/** The terms that are commoner in `own` than in all rows, by the z score of that difference. */
function telling(column: TextColumn, all: Uint32Array, rowCount: number, own: Uint32Array) {
  const counts = documentCounts(column, own);
  const share = own.length / rowCount;
  const scoreOf = (id: number) =>
    (counts[id]! - share * all[id]!) / Math.sqrt(all[id]! * share * (1 - share) * (1 - all[id]! / rowCount));
  return [...where(indices(all.length), (id) => counts[id]! >= LEAST_ROWS && scoreOf(id) >= LEAST_SCORE)]
    .map((id) => ({
      word: column.terms[id]!,
      score: scoreOf(id),
      share: counts[id]! / own.length,
      share_elsewhere: (all[id]! - counts[id]!) / (rowCount - own.length),
    }))
    .sort((a, b) => b.score - a.score)
    .slice(0, WORDS_A_CLASS);
}

/** The most telling words of each class in the training rows. A number has two: 0 up to its mean, and 1 above. */
export function tellingWords({ frame, y, classes }: Problem, rows: Uint32Array) {
  return frame.columns.flatMap((column) => {
    if (column.kind !== 'text') return [];
    const middle = mean(pick(y, rows));
    const labelOf = (row: number) => (classes ? y[row]! : +(y[row]! > middle));
    const all = documentCounts(column, rows);
    return Array.from({ length: classes || 2 }, (_, label) => {
      const own = where(rows, (row) => labelOf(row) === label);
      return telling(column, all, rows.length, own).map((word) => ({ feature: column.name, label, ...word }));
    }).flat();
  });
}
