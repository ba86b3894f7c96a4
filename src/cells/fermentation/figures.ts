import type { Data } from 'plotly.js';
import { UNITS } from '../../brewing/units';
import { axisTitled, type Figure } from '../../charts/figure';
import { ACCENT, BLUE, MUTED, withOpacity } from '../../charts/palette';
import { formatNumber } from '../../lib/format';
import type { FermentationResult } from './run';
import { formatGravity, formatSpan } from './words';

/** The same in both charts, so that a moment stands above itself. */
const timeAxis = (name: string, times: FermentationResult['series']['time']): Figure['layout'] => ({
  margin: { l: 64 },
  xaxis: { ...axisTitled(name), range: times.length > 1 ? [times[0], times.at(-1)] : undefined },
});

export function gravityFigure({ plan: { unit, time }, summary, series }: FermentationResult): Figure {
  const { original_gravity: original, gravity, target_gravity: target, days } = summary;
  const x = series.time;
  const data: Data[] = [
    {
      type: 'scatter',
      mode: 'markers',
      name: 'Readings',
      cliponaxis: false,
      x,
      y: series.gravity,
      marker: { color: withOpacity(MUTED, 0.55), size: x.length > 100 ? 3 : 7 },
    },
    {
      type: 'scatter',
      mode: 'lines',
      name: 'Smoothed',
      x,
      y: series.smoothed_gravity,
      line: { color: ACCENT, width: 2 },
    },
  ];
  if (target !== null) {
    const line = { color: BLUE, dash: 'dash', width: 1.5 } as const;
    data.push({
      type: 'scatter',
      mode: 'lines',
      name: 'Target',
      x: [x[0]!, x.at(-1)!],
      y: [target, target],
      line,
    });
  }
  const format = unit === 'sg' ? '.3f' : '.1f';
  return {
    title: 'Gravity',
    description: `Gravity went from ${formatGravity(original, unit)} to ${formatGravity(gravity, unit)} in ${formatSpan(24 * days)}.`,
    data,
    layout: {
      ...timeAxis(time.name, x),
      yaxis: { ...axisTitled(UNITS[unit].label), tickformat: format, hoverformat: format },
    },
  };
}

export function temperatureFigure({
  plan: { temperature, time },
  series,
}: FermentationResult): Figure | undefined {
  const known = series.temperature.flatMap((value) => value ?? []);
  if (!temperature || known.length === 0) return undefined;
  return {
    title: 'Temperature',
    description: `${temperature.name} ranged from ${formatNumber(Math.min(...known))} to ${formatNumber(Math.max(...known))}.`,
    data: [
      {
        type: 'scatter',
        mode: known.length > 100 ? 'lines' : 'lines+markers',
        name: temperature.name,
        x: series.time,
        y: series.temperature,
        line: { color: BLUE, width: 1.5 },
      },
    ],
    layout: { ...timeAxis(time.name, series.time), yaxis: axisTitled(temperature.name) },
    height: 180,
  };
}
