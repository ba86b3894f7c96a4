import type { Annotation } from 'plotly.js';
import { columnCurves, MOST_GRID_COLUMNS } from '../../analysis/features/column-curves';
import { axisTitled, shortLabel, type Figure } from '../../charts/figure';
import { ACCENT, BLUE, MUTED, ON_DATA, withOpacity } from '../../charts/palette';
import { signedGrid } from '../../charts/signed-grid';
import { formatPercent } from '../../lib/format';
import type { PcaResult } from './result';

const MOST_BARS = 30;
const MOST_LOADING_COLUMNS = 5;
const MOST_ARROWS = 8;
/** About this many names fit one above the other on the map. */
const LINES_ON_MAP = 19;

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
  const title = 'Loadings: what each component follows';
  if (features.length > MOST_GRID_COLUMNS) {
    return columnCurves({
      title,
      description: 'Curves of the correlation between each column and the two components on the map.',
      columns: features,
      curves: axes.map((number, index) => ({
        name: `PC${number}`,
        values: components[number - 1]!.loadings,
        colour: [ACCENT, BLUE][index]!,
      })),
      valueTitle: 'Correlation',
    });
  }
  return signedGrid({
    title,
    description: 'Heatmap of the correlation between each column and each component.',
    rows: features,
    columns: shown.map((_, index) => String(index + 1)),
    columnTitle: 'Component',
    values: features.map((_, column) => shown.map(({ loadings }) => loadings[column]!)),
    limit: 1,
    scaleTitle: 'Correlation',
  });
}

interface Arrow {
  name: string;
  x: number;
  y: number;
}

/** The map with an arrow for each of the columns that it shows best. */
function biplotFigure({ map: { figure }, components, features, axes }: PcaResult): Figure {
  const [across, up] = [components[axes[0] - 1]!, components[axes[1] - 1]!];
  const size = (column: number) => Math.hypot(across.loadings[column]!, up.loadings[column]!);
  // A loading of 1 reaches three standard deviations: about the edge of the cloud.
  const arrows = [...features.keys()]
    .sort((a, b) => size(b) - size(a))
    .slice(0, MOST_ARROWS)
    .map((column) => ({
      name: shortLabel(features[column]!, 22),
      x: 3 * Math.sqrt(across.variance) * across.loadings[column]!,
      y: 3 * Math.sqrt(up.variance) * up.loadings[column]!,
    }));
  const ys = [...figure.data.flatMap((trace) => (trace as { y: number[] }).y), ...arrows.map(({ y }) => y)];
  const lineHeight = (Math.max(...ys) - Math.min(...ys)) / LINES_ON_MAP;
  const fromOrigin = {
    ax: 0,
    ay: 0,
    axref: 'x',
    ayref: 'y',
    text: '',
    arrowhead: 2,
    arrowwidth: 1.3,
  } as const;
  const annotations = [
    ...arrows.map(({ x, y }) => ({ ...fromOrigin, x, y })),
    ...namesBeside(
      arrows.filter(({ x }) => x < 0),
      'right',
      lineHeight,
    ),
    ...namesBeside(
      arrows.filter(({ x }) => x >= 0),
      'left',
      lineHeight,
    ),
  ];
  return { ...figure, layout: { ...figure.layout, annotations } };
}

/** Each name stands at its arrow's tip, or just below the name that is in its way. */
function namesBeside(arrows: Arrow[], xanchor: 'left' | 'right', lineHeight: number): Partial<Annotation>[] {
  let above = Infinity;
  return arrows
    .toSorted((a, b) => b.y - a.y)
    .map(({ name, x, y }) => {
      above = Math.min(y, above - lineHeight);
      const look = {
        font: { size: 11, color: ON_DATA.ink },
        bgcolor: withOpacity(ON_DATA.paper, 0.8),
        borderpad: 0,
      };
      return { ...look, text: name, x, y: above, xanchor, showarrow: false };
    });
}

export const figure = (result: PcaResult): Figure =>
  result.biplot ? biplotFigure(result) : result.map.figure;
