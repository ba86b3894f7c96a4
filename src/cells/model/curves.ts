import { className, valueName } from '../../analysis/model/names';
import { argMax } from '../../lib/arrays';
import type { Dependence } from '../../ml/explain/dependence';
import type { Fitted } from './result';

export interface Curve {
  /** The class whose probability this is. Without it, the curve is the target's expected value. */
  label?: number;
  heights: number[];
}

const MOST_CLASSES = 5;
/** A turn counts only if the curve comes back by this share of its whole rise. */
const LEAST_TURN = 0.2;

/** What to draw for a feature: the expected score where classes are numbers, and otherwise probabilities. */
export function curvesOf({ model, findings }: Fitted, { means }: Dependence): Curve[] {
  const { classes } = model.target;
  if (classes.length === 0) return [{ heights: means.map(([mean]) => mean!) }];
  if (classes.length > 2 && typeof classes[0] === 'number') {
    const expected = (chances: Float64Array) =>
      chances.reduce((sum, chance, label) => sum + chance * Number(classes[label]), 0);
    return [{ heights: means.map(expected) }];
  }
  const counts = findings.trainingCounts;
  const labels = classes.length === 2 ? [1] : [...counts.keys()].sort((a, b) => counts[b]! - counts[a]!);
  return labels
    .slice(0, MOST_CLASSES)
    .map((label) => ({ label, heights: means.map((chances) => chances[label]!) }));
}

/** The middle of the stretch that is within a fifth of the top, which is steadier than the top itself. */
function summit(values: number[], heights: number[]): number {
  const top = Math.max(...heights);
  const near = values.filter((_, at) => heights[at]! >= top - (top - Math.min(...heights)) * LEAST_TURN);
  return (near[0]! + near.at(-1)!) / 2;
}

/** Such as "quality peaks where Temperature is near 19". Nothing for several curves at once. */
export function shapeOf(fitted: Fitted, dependence: Dependence): string | undefined {
  const [curve, ...others] = curvesOf(fitted, dependence);
  const { feature, values } = dependence;
  if (!curve || others.length > 0 || values.length < 2) return undefined;
  const { heights, label } = curve;
  const { target } = fitted.model;
  const subject = label === undefined ? target.name : `the chance of “${className(target, label)}”`;
  if (typeof values[0] === 'string')
    return `${subject} is highest where ${feature} is ${values[argMax(heights)]}`;

  const [first, last, top, bottom] = [
    heights[0]!,
    heights.at(-1)!,
    Math.max(...heights),
    Math.min(...heights),
  ];
  const [hump, dip] = [top - Math.max(first, last), Math.min(first, last) - bottom];
  if (Math.max(hump, dip) <= LEAST_TURN * (top - bottom))
    return `${subject} ${last > first ? 'rises' : 'falls'} with ${feature}`;
  const turn = summit(values as number[], hump > dip ? heights : heights.map((height) => -height));
  const span = Number(values.at(-1)) - Number(values[0]);
  const step = 10 ** Math.floor(Math.log10(span / 10));
  const where = valueName(fitted.model, feature, Math.round(turn / step) * step);
  return `${subject} ${hump > dip ? 'peaks' : 'is lowest'} where ${feature} is near ${where}`;
}
