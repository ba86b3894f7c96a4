import { ALIKE_WITHIN_SDS, describeStanding } from '../../analysis/beside-chance';
import { describePairs, formatR } from '../../analysis/correlated-pairs';
import { aggregatePhrase } from '../../engine/aggregates';
import { countOf, formatCount, formatNumber, formatPercent } from '../../lib/format';
import type { Finding, Suggestion } from '../../runtime/contract';
import { correlationPValue, isRelated, strengthOf } from '../../stats/correlation';
import type {
  Bins,
  Boxes,
  ChartResult,
  Correlation,
  Hexagons,
  Measures,
  Pairs,
  Peaks,
  Summary,
} from './result';

/** A mean of fewer rows is named with their number. */
const FEW_ROWS = 10;
/** About the same, as a share of a box's length. */
const ALIKE_WITHIN_BOXES = 0.15;

export const finding = (result: ChartResult): Finding => ({
  ...describe(result.summary),
  notes: result.notes,
  suggestions: nextSteps(result),
});

function describe(summary: Summary): Finding {
  switch (summary.of) {
    case 'bins':
      return { finding: describeBins(summary) };
    case 'peaks':
      return { finding: describePeaks(summary) };
    case 'boxes':
      return { finding: describeBoxes(summary) };
    case 'measures':
      return { finding: describeMeasures(summary) };
    case 'hexagons':
      return { finding: describeHexagons(summary) };
    case 'correlation':
      return judgeCorrelation(summary);
    case 'pairs':
      return judgePairs(summary);
  }
}

function describeBins({ column, min, max, count, binCount, fullest }: Bins): string {
  if (min === max) return `${column} is ${formatNumber(min)} in all ${countOf(count, 'row')}.`;
  return `${column} runs from ${formatNumber(min)} to ${formatNumber(max)}. The fullest bin, ${fullest.label}, holds ${formatPercent(fullest.count / count)} of ${countOf(count, 'row')}; an even spread would put ${formatPercent(1 / binCount)} in each.`;
}

function describePeaks({ column, curveCount, ends }: Peaks): string {
  if (curveCount === 1) return `${column} is densest near ${formatNumber(ends[0].at, 3)}.`;
  const [from, to] = ends.map(({ at, name }) => `${formatNumber(at, 3)} (${name})`);
  return `The peak of ${column} lies between ${from} and ${to}.`;
}

function describeBoxes({ column, boxCount, ends, typicalLength }: Boxes): string {
  const [low, high] = ends;
  if (boxCount === 1) {
    return `The median of ${column} is ${formatNumber(low.median)}, and the middle half of its values lie from ${formatNumber(low.q1)} to ${formatNumber(low.q3)}.`;
  }
  if (low.median === high.median)
    return `The median of ${column} is ${formatNumber(low.median)} in every group.`;
  const [from, to] = ends.map(({ median, name }) => `${formatNumber(median)} (${name})`);
  const judgement =
    high.median - low.median < ALIKE_WITHIN_BOXES * typicalLength ? 'The groups are much alike: the' : 'The';
  return `${judgement} median of ${column} runs from ${from} to ${to}, while the middle half of a typical group spans ${formatNumber(typicalLength, 3)}.`;
}

function describeMeasures(measures: Measures): string {
  const { aggregate, column, groupCount, mostRows, ends, yardstick, standing } = measures;
  const measure = aggregatePhrase(aggregate, column);
  if (!ends) return `No named group has a ${measure}.`;
  const [low, high] = ends;
  if (low.value === high.value)
    return `The ${measure} is ${formatNumber(low.value)} ${groupCount > 1 ? 'throughout' : `(${low.name})`}.`;

  const [from, to] = ends.map(({ value, name, count = Infinity }) => {
    const doubt =
      yardstick && mostRows >= FEW_ROWS && count < FEW_ROWS ? `; only ${countOf(count, 'row')}` : '';
    return `${formatNumber(value)} (${name}${doubt})`;
  });
  const range = `In this chart the ${measure} runs from ${from} to ${to}.`;
  if (!yardstick?.sd || high.value - low.value >= ALIKE_WITHIN_SDS * yardstick.sd)
    return `${range} ${describeStanding(standing)}`;
  const rows = yardstick.firstRows ? `the first ${formatCount(yardstick.firstRows)} rows` : 'the rows';
  return `${range} That is too little to matter: ${rows} have a standard deviation of ${formatNumber(yardstick.sd, 3)}.`;
}

const describeHexagons = ({ column, fewestRows, low, high }: Hexagons): string =>
  `In hexagons of ${countOf(fewestRows, 'row')} or more, the mean ${column} runs from ${formatNumber(low)} to ${formatNumber(high)}.`;

function judgeCorrelation({ x, y, r, count, xVaries }: Correlation): Finding {
  if (Number.isNaN(r)) {
    return {
      finding: `${xVaries ? y : x} does not vary here, so the two cannot be related.`,
      verdict: 'nothing',
    };
  }
  const strength = strengthOf(r, correlationPValue(r, count));
  const figures = `r = ${formatR(r)} over ${countOf(count, 'row')}`;
  if (isRelated(strength)) {
    return {
      finding: `${y} ${r > 0 ? 'rises' : 'falls'} as ${x} rises: a ${strength} correlation, ${figures}.`,
      verdict: 'found',
    };
  }
  const reason = strength === 'chance' ? 'could be chance' : 'is too weak to matter';
  return {
    finding: `${y} shows no straight-line link with ${x}: ${figures} ${reason}.`,
    verdict: 'nothing',
  };
}

const judgePairs = ({ pairs }: Pairs): Finding => ({
  finding:
    pairs.length > 0 ? describePairs(pairs, 'pearson') : 'No two of these columns vary in the same rows.',
  verdict: pairs.some(({ strength }) => isRelated(strength)) ? 'found' : 'nothing',
});

function nextSteps({ chart, input, x, y, colour }: ChartResult): Suggestion[] {
  if (!x || !y) return [];
  if (chart === 'line')
    return [
      {
        label: 'Test whether it rises or falls',
        cell: { kind: 'trend', input, time: x, value: y, group: colour },
      },
    ];
  if (chart === 'box' || chart === 'violin' || chart === 'bar')
    return [
      { label: 'Test whether the groups differ', cell: { kind: 'compare', input, value: y, group: x } },
    ];
  return [];
}
