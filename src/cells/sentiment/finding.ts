import { countOf, formatCount, formatFixed, formatPercent } from '../../lib/format';
import type { Finding } from '../../runtime/contract';
import type { Agreement, SentimentResult } from './result';

function describe({ rating: name, correlation, low, high, agrees }: Agreement): string {
  if (Number.isNaN(correlation)) return `There are too few different values to compare with ${name}.`;
  const evidence = `rank correlation ${formatFixed(correlation, 2)}, 95% interval ${formatFixed(low, 2)} to ${formatFixed(high, 2)}, where unrelated columns give 0`;
  if (!agrees) return `Sentiment says nothing useful about ${name} (${evidence}).`;
  const size = Math.abs(correlation);
  const strength = size < 0.3 ? 'only weakly' : size < 0.6 ? 'moderately' : 'strongly';
  return `Sentiment ${correlation > 0 ? 'agrees with' : 'runs against'} ${name} ${strength} (${evidence}).`;
}

export function finding({ counts, agreement }: SentimentResult): Finding {
  const { texts, positive, negative, unscored } = counts;
  const shares = `${formatPercent(positive / texts, 0)} of ${countOf(texts, 'text')} read as positive and ${formatPercent(negative / texts, 0)} as negative.`;
  return {
    finding: agreement ? `${shares} ${describe(agreement)}` : shares,
    verdict: agreement && (agreement.agrees ? 'found' : 'nothing'),
    warnings:
      unscored > texts / 2 ? ['Most texts hold no word of the lexicon, which knows only English.'] : [],
    notes: [
      'Words are scored by the AFINN lexicon and a list of the off-flavours of beer and wine, and a negation turns them. Other tasting words keep their everyday sense: “bitter” counts against a beer.',
      ...(unscored > 0
        ? [
            `${formatCount(unscored)} of the texts are empty or hold no word of it; they score 0 and are left out of the charts and the agreement.`,
          ]
        : []),
    ],
  };
}
