import { tally } from '../../lib/arrays';
import type { HeldOut } from './held-out';
import { curveOf, rankClass } from './ranking';

/** Curves are kept for the commonest classes only. */
const MOST_CURVES = 12;

/** The confusion matrix without its empty cells, each class's own scores, and its curves against the rest. */
export function describeClasses(heldOut: HeldOut) {
  const { y, classes, model } = heldOut;
  const cells = tally(
    y.map((label, row) => label * classes + model.predicted[row]!),
    classes * classes,
  );
  const [actual, called] = [tally(y, classes), tally(model.predicted, classes)];
  const labels = [...actual.keys()];
  const curved = labels
    .filter((label) => actual[label]! > 0 && actual[label]! < y.length)
    .sort((a, b) => actual[b]! - actual[a]!)
    .slice(0, MOST_CURVES);
  return {
    confusion: [...cells.keys()]
      .filter((cell) => cells[cell])
      .map((cell) => ({ actual: Math.floor(cell / classes), predicted: cell % classes, rows: cells[cell]! })),
    classes: labels.map((label) => {
      const hits = cells[label * classes + label]!;
      const ranked = curved.includes(label) ? rankClass(heldOut, label) : undefined;
      const ratio = (size: number) => (size ? hits / size : null);
      return {
        class: label,
        rows: actual[label]!,
        precision: ratio(called[label]!),
        recall: ratio(actual[label]!),
        f1: ratio((actual[label]! + called[label]!) / 2),
        auc: ranked?.auc ?? null,
        average_precision: ranked?.averagePrecision ?? null,
      };
    }),
    curves: curved.flatMap((label) => curveOf(heldOut, label).map((point) => ({ class: label, ...point }))),
  };
}
