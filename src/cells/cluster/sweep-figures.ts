import type { Data, Layout } from 'plotly.js';
import { axisTitled, type Figure } from '../../charts/figure';
import { ACCENT, BLUE, MUTED, withOpacity } from '../../charts/palette';
import { formatFixed, formatNumber } from '../../lib/format';
import type { ClusterResult, CurvePoint } from './result';

const HEIGHT = 280;

export function elbowFigure(result: ClusterResult): Figure {
  const { curve } = result;
  return {
    title: 'Elbow',
    description: `Inertia for each k: ${curve.map(({ k, inertia }) => `${k}, ${formatNumber(inertia)}`).join('; ')}.`,
    data: [line(curve, 'Inertia', ({ inertia }) => inertia, ACCENT, ',.6~r')],
    layout: layoutOf(result, 'Inertia'),
    height: HEIGHT,
  };
}

export function silhouetteFigure(result: ClusterResult): Figure {
  const { curve } = result;
  const judged = curve.filter(({ noise }) => noise);
  const x = judged.map(({ k }) => k);
  const edge = { type: 'scatter', mode: 'lines', x, line: { width: 0, color: MUTED } } as const;
  const comparison: Data[] = [
    { ...edge, y: judged.map(({ noise }) => noise!.low), showlegend: false, hoverinfo: 'skip' },
    {
      ...edge,
      y: judged.map(({ noise }) => noise!.high),
      name: 'Noise',
      fill: 'tonexty',
      fillcolor: withOpacity(MUTED, 0.25),
      hovertemplate: 'up to %{y:.3f}',
    },
    {
      ...edge,
      y: judged.map(({ trialSilhouette }) => trialSilhouette!),
      name: 'Test sample',
      line: { width: 1.5, color: ACCENT, dash: 'dot' },
      hovertemplate: '%{y:.3f}',
    },
  ];
  return {
    title: 'Silhouette against noise',
    description: `Silhouette for each k: ${curve.map(({ k, silhouette }) => `${k}, ${formatFixed(silhouette, 2)}`).join('; ')}.`,
    data: [...comparison, line(curve, 'Silhouette', ({ silhouette }) => silhouette, ACCENT)],
    layout: { ...layoutOf(result, 'Silhouette'), showlegend: true },
    height: HEIGHT,
  };
}

/** Apart from the classic one, since the band of noise does not apply to it. */
export function squaredSilhouetteFigure(result: ClusterResult): Figure {
  return {
    title: 'Squared-distance form, as Spark reports',
    description: 'The silhouette on squared distances for each k, over all rows.',
    data: [line(result.curve, 'Squared silhouette', ({ squaredSilhouette }) => squaredSilhouette, BLUE)],
    layout: layoutOf(result, 'Squared silhouette'),
  };
}

function line(
  curve: CurvePoint[],
  name: string,
  value: (point: CurvePoint) => number,
  color: string,
  format = '.3f',
): Data {
  return {
    type: 'scatter',
    mode: 'lines+markers',
    name,
    x: curve.map(({ k }) => k),
    y: curve.map(value),
    line: { color, width: 2 },
    marker: { size: curve.length > 20 ? 5 : 7 },
    hovertemplate: `%{y:${format}}`,
  };
}

function layoutOf({ lastK, clustering }: ClusterResult, measure: string): Partial<Layout> {
  const k = clustering?.clusters.length;
  return {
    hovermode: 'x unified',
    dragmode: false,
    xaxis: {
      ...axisTitled('Clusters (click to choose k)'),
      range: [1.5, lastK + 0.5],
      dtick: lastK > 12 ? 4 * Math.ceil(lastK / 40) : 1,
      showgrid: false,
    },
    yaxis: axisTitled(measure),
    shapes: k
      ? [
          {
            type: 'line',
            x0: k,
            x1: k,
            yref: 'paper',
            y0: 0,
            y1: 1,
            line: { color: MUTED, width: 1, dash: 'dash' },
          },
        ]
      : [],
  };
}
