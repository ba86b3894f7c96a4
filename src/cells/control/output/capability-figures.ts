import type { Data } from 'plotly.js';
import { axisTitled, type Figure } from '../../../charts/figure';
import { ACCENT, BLUE, MUTED, withOpacity } from '../../../charts/palette';
import type { Specification } from '../../../stats/control/capability';
import type { Study } from '../../../stats/control/study';

const fittedLine = (x: number[], y: number[]): Data => ({
  type: 'scatter',
  mode: 'lines',
  x,
  y,
  line: { color: MUTED, width: 1.5 },
  hoverinfo: 'skip',
});

export function histogramFigure(
  name: string,
  { lsl, usl, target }: Specification,
  { histogram, curve }: Study,
): Figure {
  const { start, width, counts } = histogram;
  const limits = Object.entries({ LSL: lsl, Target: target, USL: usl }).flatMap(([label, x]) =>
    x === undefined ? [] : { label, x },
  );
  const ends = [start, start + counts.length * width, ...limits.map(({ x }) => x)];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const bars: Data = {
    type: 'bar',
    x: counts.map((_, index) => start + (index + 0.5) * width),
    y: counts,
    width: width * 0.94,
    marker: { color: withOpacity(ACCENT, 0.75) },
    hovertemplate: '%{y:,} near %{x:.5~g}<extra></extra>',
  };
  return {
    title: 'Histogram against the specification',
    description: `Histogram of ${name}, with the specification limits.`,
    height: 280,
    data: curve ? [bars, fittedLine(curve.x, curve.y)] : [bars],
    layout: {
      showlegend: false,
      margin: { t: 22 },
      xaxis: {
        ...axisTitled(name),
        range: [low - 0.08 * (high - low), high + 0.08 * (high - low)],
        showgrid: false,
      },
      yaxis: { ...axisTitled('Values'), rangemode: 'tozero' },
      shapes: limits.map(({ label, x }) => ({
        ...{ type: 'line', yref: 'paper', y0: 0, y1: 1, x0: x, x1: x },
        line:
          label === 'Target'
            ? { color: BLUE, width: 1, dash: 'dot' }
            : { color: BLUE, width: 2, dash: 'dashdot' },
      })),
      annotations: limits.map(({ label, x }) => ({
        ...{ x, yref: 'paper', y: 1, yanchor: 'bottom', showarrow: false },
        text: `${label} ${x}`,
        font: { size: 10, color: BLUE },
      })),
    },
  };
}

export function probabilityFigure(
  name: string,
  { probability: { value, z, fitted }, lambda }: Study,
): Figure {
  const dots: Data = {
    type: 'scatter',
    mode: 'markers',
    x: value,
    y: z,
    marker: { color: ACCENT, size: 5 },
    hovertemplate: '%{x:.6~g}<extra></extra>',
  };
  return {
    title: lambda === undefined ? 'Normal probability plot' : 'Probability plot with the Box-Cox fit',
    description: `Probability plot of ${name}. Values that fit the distribution follow the line.`,
    height: 280,
    data: [fittedLine(value, fitted), dots],
    layout: {
      showlegend: false,
      margin: { t: 22 },
      xaxis: axisTitled(name),
      yaxis: { ...axisTitled('Normal score'), range: [z[0]! - 0.5, z.at(-1)! + 0.5] },
    },
  };
}
