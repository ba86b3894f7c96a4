import type { Annotations } from 'plotly.js';
import { axisTitled, shortLabel, type Figure } from '../../charts/figure';
import { ACCENT, BLUE, MUTED } from '../../charts/palette';
import { signedGrid } from '../../charts/signed-grid';
import { formatPercent } from '../../lib/format';
import type { PcaResult } from './run';

const MOST_BARS = 30;
const MOST_LOADING_COLUMNS = 5;
const MOST_ARROWS = 8;
/** Degrees. Closer arrows than this would print their names over each other. */
const LEAST_ANGLE = 9;

export function screeFigure({ components: all }: PcaResult): Figure {
  const components = all.slice(0, MOST_BARS);
  const x = components.map((_, index) => index + 1);
  const common = { x, hovertemplate: '%{y:.1%}' };
  return {
    title: 'Scree: variance in each component',
    description: `Shares of the variance: ${components.map(({ varianceRatio }) => formatPercent(varianceRatio)).join(', ')}.`,
    data: [
      {
        ...common,
        type: 'bar',
        name: 'Each',
        y: components.map((c) => c.varianceRatio),
        marker: { color: ACCENT },
      },
      {
        ...common,
        type: 'scatter',
        mode: 'lines+markers',
        name: 'Cumulative',
        y: components.map((c) => c.cumulativeRatio),
        line: { color: BLUE },
      },
      {
        ...common,
        type: 'scatter',
        mode: 'lines',
        name: 'If unrelated',
        y: components.map((c) => c.baselineRatio),
        line: { color: MUTED, dash: 'dash', width: 1.5 },
      },
    ],
    layout: {
      hovermode: 'x unified',
      xaxis: { ...axisTitled('Component'), dtick: Math.ceil(x.length / 15), showgrid: false },
      yaxis: { ...axisTitled('Share of the variance'), tickformat: '.0%', range: [0, 1.04] },
    },
    height: 334,
  };
}

export function loadingsFigure({ components, features, axes }: PcaResult): Figure {
  const shown = components.slice(0, Math.max(MOST_LOADING_COLUMNS, ...axes));
  return signedGrid({
    title: 'Loadings: what each component follows',
    description: 'Heatmap of the correlation between each column and each component.',
    rows: features,
    columns: shown.map((_, index) => String(index + 1)),
    columnTitle: 'Component',
    values: features.map((_, column) => shown.map(({ loadings }) => loadings[column]!)),
    limit: 1,
    scaleTitle: 'Correlation',
  });
}

/** The map with an arrow for each of the columns that it shows best. */
export function biplotFigure({ map: { figure }, components, features, axes }: PcaResult): Figure {
  const [across, up] = axes.map((number) => components[number - 1]!);
  // A loading of 1 reaches three standard deviations: about the edge of the cloud.
  const arrows = features
    .map((name, column) => ({
      name,
      size: Math.hypot(across!.loadings[column]!, up!.loadings[column]!),
      angle: (Math.atan2(up!.loadings[column]!, across!.loadings[column]!) * 180) / Math.PI,
      x: 3 * Math.sqrt(across!.variance) * across!.loadings[column]!,
      y: 3 * Math.sqrt(up!.variance) * up!.loadings[column]!,
    }))
    .sort((a, b) => b.size - a.size)
    .slice(0, MOST_ARROWS);
  const names = new Map<(typeof arrows)[number], string[]>();
  for (const arrow of arrows) {
    const isClose = ({ angle }: typeof arrow) =>
      Math.abs(((angle - arrow.angle + 540) % 360) - 180) < LEAST_ANGLE;
    const leader = [...names.keys()].find(isClose) ?? arrow;
    names.set(leader, [...(names.get(leader) ?? []), shortLabel(arrow.name, 22)]);
  }
  const annotations: Partial<Annotations>[] = [
    ...arrows.map(
      ({ x, y }) =>
        ({ x, y, ax: 0, ay: 0, axref: 'x', ayref: 'y', text: '', arrowhead: 2, arrowwidth: 1.3 }) as const,
    ),
    ...[...names].map(([{ x, y }, lines]) => ({
      x,
      y,
      text: lines.join('\n'),
      showarrow: false,
      xanchor: x < 0 ? ('right' as const) : ('left' as const),
      yanchor: y < 0 ? ('top' as const) : ('bottom' as const),
    })),
  ];
  return { ...figure, layout: { ...figure.layout, annotations } };
}
