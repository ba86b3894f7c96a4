import { countOf, formatPercent, listOf } from '../../lib/format';
import type { Finding } from '../../runtime/contract';
import { countForEnough, type PcaResult } from './result';

function sentenceOf({ features, components, isRelated }: PcaResult): string {
  const leading = components.slice(0, components.length > 2 ? 2 : 1);
  const baseline = leading.reduce((sum, { baselineRatio }) => sum + baselineRatio, 0);
  const subject = leading.length > 1 ? 'first two components hold' : 'first component holds';
  const held = `${subject} ${formatPercent(leading.at(-1)!.cumulativeRatio)} of the variance, against ${formatPercent(baseline)} for unrelated columns`;
  if (!isRelated)
    return `Nothing to sum up: these columns are barely more related than chance would make them. The ${held}.`;
  const sizes = components[0]!.loadings.map(Math.abs);
  const drivers = [...sizes.keys()]
    .filter((index) => sizes[index]! >= 0.75 * Math.max(...sizes))
    .sort((a, b) => sizes[b]! - sizes[a]!)
    .map((index) => features[index]!);
  const enough = countForEnough(components);
  const needed =
    components.length === features.length
      ? `${enough} of the ${components.length} components`
      : `${enough ? '' : 'more than '}${countOf(enough ?? components.length, 'component')}`;
  return `The ${held}. The first follows ${listOf(drivers, 4)}, and it takes ${needed} to reach 90%.`;
}

export function finding(result: PcaResult): Finding {
  const { isRelated, warnings, notes } = result;
  return { finding: sentenceOf(result), verdict: isRelated ? undefined : 'nothing', warnings, notes };
}
