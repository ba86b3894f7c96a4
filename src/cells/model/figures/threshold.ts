import type { LayoutAxis } from 'plotly.js';
import { axisTitled, type Figure } from '../../../charts/figure';
import { ACCENT, BLUE } from '../../../charts/palette';
import { formatFixed } from '../../../lib/format';
import type { Findings } from '../../../ml/study/study';
import { REFERENCE_LINE } from './predictions';

type Point = Findings['curves'][number];
type Rate = keyof ReturnType<typeof ratesOf>;

export function ratesOf(point: Point) {
  const {
    true_positives: caught,
    false_positives: wrong,
    false_negatives: missed,
    true_negatives: cleared,
  } = point;
  return {
    recall: caught / (caught + missed),
    precision: caught / (caught + wrong),
    falseAlarms: wrong / (wrong + cleared),
  };
}

const AXES: Record<Rate, string> = { recall: 'Recall', precision: 'Precision', falseAlarms: 'False alarms' };

/** The ROC and precision-recall curves, each with the line that guessing would give and a dot at the threshold. */
export function thresholdFigures(
  points: Point[],
  chosen: Point,
  scores: Findings['classes'][number],
): [Figure, Figure] {
  const [rates, here] = [points.map(ratesOf), ratesOf(chosen)];
  const axis = (rate: Rate): LayoutAxis => ({
    ...axisTitled(AXES[rate]),
    range: [-0.02, 1.02],
    tickformat: '.0%',
  });
  const figure = (title: string, x: Rate, y: Rate, guessing: number[]): Figure => ({
    title,
    description: `${AXES[y]} against ${AXES[x].toLowerCase()} as the threshold moves. The dashed line is guessing.`,
    data: [
      { ...REFERENCE_LINE, x: [0, 1], y: guessing },
      {
        type: 'scatter',
        mode: 'lines',
        line: { color: ACCENT },
        x: rates.map((one) => one[x]),
        y: rates.map((one) => one[y]),
        customdata: points.map(({ threshold }) => threshold),
        hovertemplate: 'threshold %{customdata:.0%}<extra></extra>',
      },
      {
        type: 'scatter',
        mode: 'markers',
        marker: { color: BLUE, size: 10 },
        x: [here[x]],
        y: [here[y]],
        hoverinfo: 'skip',
      },
    ],
    layout: { showlegend: false, xaxis: axis(x), yaxis: axis(y) },
  });
  // At a threshold of zero every row is called, so the precision there is the class's share.
  const share = rates[0]!.precision;
  return [
    figure(`ROC curve (AUC ${formatFixed(scores.auc, 3)})`, 'falseAlarms', 'recall', [0, 1]),
    figure(`Precision and recall (area ${formatFixed(scores.average_precision, 3)})`, 'recall', 'precision', [
      share,
      share,
    ]),
  ];
}
