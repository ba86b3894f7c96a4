import { className } from '../../../analysis/model/names';
import { axisTitled, shortLabel, type Figure } from '../../../charts/figure';
import { ACCENT, AMOUNT, MUTED, withOpacity } from '../../../charts/palette';
import { widthFor } from '../../../charts/room';
import { countOf, formatCount, formatPercent } from '../../../lib/format';
import type { Target } from '../../../ml/model';
import type { Findings } from '../../../ml/study/study';

const MOST_CLASSES = 15;

export const REFERENCE_LINE = {
  type: 'scatter',
  mode: 'lines',
  line: { color: MUTED, dash: 'dash', width: 1 },
  hoverinfo: 'skip',
} as const;

/** Ticks at 0, 1, 2 and so on, since Plotly would merge labels that are cut to the same text. */
export const labelledAxis = (names: string[], most?: number) => ({
  tickvals: names.map((_, at) => at),
  ticktext: names.map((name) => shortLabel(name, most)),
  ticks: '' as const,
  ticklabelstandoff: 4,
  autotickangles: [0, -45, -90],
  showgrid: false,
  fixedrange: true,
});

/** Shaded by the share of each true class, so that a rare class shows as clearly as a common one. */
function confusionFigure(target: Target, { confusion, classes }: Findings): Figure {
  const shown = classes
    .toSorted((a, b) => b.rows - a.rows)
    .slice(0, MOST_CLASSES)
    .map((one) => one.class)
    .sort((a, b) => a - b);
  const names = shown.map((label) => className(target, label));
  if (shown.length < classes.length) names.push(countOf(classes.length - shown.length, 'other'));
  const placeOf = (label: number) => (shown.includes(label) ? shown.indexOf(label) : shown.length);
  const counts = names.map(() => names.map(() => 0));
  for (const { actual, predicted, rows } of confusion) counts[placeOf(actual)]![placeOf(predicted)]! += rows;
  const shares = counts.map((line) => line.map((rows) => rows / (line.reduce((a, b) => a + b) || 1)));
  const describe = (rows: number, actual: number, predicted: number) =>
    `${countOf(rows, 'row')} of “${names[actual]}” predicted as “${names[predicted]}” (${formatPercent(shares[actual]![predicted], 0)})`;
  const heatmap = {
    type: 'heatmap',
    z: shares,
    zmin: 0,
    zmax: 1.25,
    text: counts.map((line) => line.map((rows) => (rows ? formatCount(rows) : ''))),
    hovertext: counts.map((line, actual) => line.map((rows, predicted) => describe(rows, actual, predicted))),
    hovertemplate: '%{hovertext}<extra></extra>',
    texttemplate: '%{text}',
    colorscale: AMOUNT,
    showscale: false,
    xgap: 2,
    ygap: 2,
  };
  return {
    title: 'Confusion matrix (right answers framed; shaded by share of the row)',
    description: `Held-out rows by their true and predicted ${target.name}. Right answers lie on the diagonal.`,
    height: Math.max(260, 26 * names.length + (names.some((name) => name.length > 8) ? 170 : 110)),
    leastWidth: widthFor(names.length, 36),
    data: [heatmap as Figure['data'][number]],
    layout: {
      shapes: shown.map((_, at) => ({
        type: 'rect',
        x0: at - 0.5,
        x1: at + 0.5,
        y0: at - 0.5,
        y1: at + 0.5,
        line: { color: MUTED, width: 1 },
      })),
      xaxis: { ...labelledAxis(names, 20), ...axisTitled(`Predicted ${target.name}`) },
      yaxis: { ...labelledAxis(names, 20), ...axisTitled(`True ${target.name}`), autorange: 'reversed' },
    },
  };
}

function errorFigures(
  { name }: Target,
  { actual, predicted, histogram }: NonNullable<Findings['errors']>,
): Figure[] {
  const ends = [Math.min(...actual), Math.max(...actual)];
  const tested = histogram.reduce((total, { rows }) => total + rows, 0);
  const marker = { color: withOpacity(ACCENT, actual.length > 300 ? 0.35 : 0.8), size: 6 };
  const hovertemplate = 'true %{x:.4~g}<br>predicted %{y:.4~g}<extra></extra>';
  return [
    {
      title: `Predicted against actual${actual.length < tested ? ` (${formatCount(actual.length)} of ${countOf(tested, 'row')})` : ''}`,
      description: `Predicted against true ${name} for held-out rows. Perfect predictions would lie on the dashed line.`,
      data: [
        { type: 'scatter', mode: 'markers', x: actual, y: predicted, marker, hovertemplate },
        { ...REFERENCE_LINE, x: ends, y: ends },
      ],
      layout: {
        showlegend: false,
        xaxis: axisTitled(`True ${name}`),
        yaxis: axisTitled(`Predicted ${name}`),
      },
    },
    {
      title: 'Residuals',
      description: `A histogram of true less predicted ${name} for all held-out rows.`,
      data: [
        {
          type: 'bar',
          x: histogram.map(({ residual }) => residual),
          y: histogram.map(({ rows }) => rows),
          hovertemplate: '%{y:,} rows near %{x:.3~g}<extra></extra>',
        },
      ],
      layout: {
        bargap: 0.05,
        xaxis: { ...axisTitled('True less predicted'), zeroline: true },
        yaxis: axisTitled('Rows'),
      },
    },
  ];
}

/** The held-out rows against their true values, the chief figure first. */
export const predictionFigures = (target: Target, findings: Findings): Figure[] =>
  findings.errors ? errorFigures(target, findings.errors) : [confusionFigure(target, findings)];
