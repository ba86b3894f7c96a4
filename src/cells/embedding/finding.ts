import { countOf, formatCount, formatPercent } from '../../lib/format';
import type { Finding } from '../../runtime/contract';
import type { EmbeddingResult } from './result';

export function finding(result: EmbeddingResult): Finding {
  const { settings, rows, kept, baseline, map, warnings, notes, selectionNotes } = result;
  const { algorithm, size, neighbours, checked, seed } = settings;
  const shown =
    size < rows
      ? `a sample of ${formatCount(size)} of the ${countOf(rows, 'row')}`
      : `all ${countOf(size, 'row')}`;
  return {
    finding:
      `The map shows ${shown}. It keeps ${formatPercent(kept, 0)} of each row's ${checked} nearest neighbours beside it, ` +
      `against ${formatPercent(baseline)} for a random layout.`,
    warnings,
    notes: [
      'Only nearness has a meaning here: the axes, the gaps and the sizes of islands have none, and even noise forms clumps.',
      ...notes,
      `${algorithm === 'tsne' ? `Perplexity ${neighbours}` : `${neighbours} neighbours`}, seed ${seed}.`,
      ...map.notes,
      ...selectionNotes,
    ],
  };
}
