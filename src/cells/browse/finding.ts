import { describeCondition } from '../../analysis/condition';
import { countOf, formatCount, formatPercent, listOf } from '../../lib/format';
import type { Finding } from '../../runtime/contract';
import type { BrowseResult } from './result';

export const finding = (result: BrowseResult): Finding => ({
  finding: describe(result),
  warnings: result.implausible,
  notes: result.likenessBy && [likenessNote(result.likenessBy)],
});

function describe({ input, rowsIn, rowsOut, facets }: BrowseResult): string {
  const chosen = facets.map(describeCondition).filter(Boolean).join('; ');
  if (rowsIn === 0) return `"${input}" has no rows.`;
  if (!chosen) return `${countOf(rowsOut, 'row')} to choose from.`;
  if (rowsOut === 0) return `No row matches: ${chosen}. Widen a facet, or clear it.`;
  const share = formatPercent(rowsOut / rowsIn);
  return `${formatCount(rowsOut)} of ${countOf(rowsIn, 'row')} (${share}) ${rowsOut === 1 ? 'matches' : 'match'}: ${chosen}.`;
}

const likenessNote = (by: string[]): string =>
  by.length === 0
    ? 'Likeness needs a numeric facet whose values vary.'
    : `Likeness is the distance in ${listOf(by, 12)}, each in standard deviations, among all rows that have these values.`;
