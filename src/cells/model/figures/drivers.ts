import { axisTitled, shortLabel, type Figure } from '../../../charts/figure';
import { ACCENT, MUTED, withOpacity } from '../../../charts/palette';
import { formatPercent, listOf } from '../../../lib/format';
import type { Dependence } from '../../../ml/explain/dependence';
import type { Findings } from '../../../ml/study/study';
import { curvesOf, shapeOf } from '../curves';
import type { Fitted } from '../result';
import { className, dayName } from '../words';
import { labelledAxis } from './predictions';

const MOST_BARS = 20;
/** The axis always reaches this far, so that noise is not magnified into a ranking. */
const LEAST_REACH = 0.05;

export function importanceFigure(all: Findings['importance']): Figure {
  const shown = all.slice(0, MOST_BARS);
  const drivers = all.filter(({ driver }) => driver).map(({ feature }) => feature);
  const describe = ({ feature, importance, low, high, impurity }: (typeof all)[number]) =>
    `${feature}: ${formatPercent(importance)} (${formatPercent(low)} to ${formatPercent(high)})` +
    (impurity === null ? '' : `\n${formatPercent(impurity)} of the fall in impurity`);
  return {
    title: `Importance${all.length > shown.length ? ` (top ${shown.length} of ${all.length})` : ''}`,
    description: `How much the error grows when each column is shuffled, with 95% intervals. ${drivers.length ? `The drivers are ${listOf(drivers)}` : 'No column is a driver'}.`,
    height: Math.max(320, 22 * shown.length + 70),
    data: [
      {
        type: 'bar',
        orientation: 'h',
        x: shown.map(({ importance }) => importance),
        width: Math.min(0.7, shown.length / 10),
        marker: { color: shown.map(({ driver }) => (driver ? ACCENT : withOpacity(MUTED, 0.5))) },
        error_x: {
          type: 'data',
          array: shown.map(({ importance, high }) => high - importance),
          color: MUTED,
          thickness: 1,
          width: 3,
        },
        hovertext: shown.map(describe),
        hovertemplate: '%{hovertext}<extra></extra>',
      },
    ],
    layout: {
      xaxis: {
        ...axisTitled('Error added by shuffling, against the baseline’s'),
        tickformat: '.0%',
        zeroline: true,
        autorangeoptions: { include: LEAST_REACH },
      },
      yaxis: {
        ...labelledAxis(
          shown.map(({ feature }) => feature),
          24,
        ),
        range: [shown.length - 0.5, -0.5],
      },
    },
  };
}

export function dependenceFigure(fitted: Fitted, dependence: Dependence): Figure {
  const { feature, values } = dependence;
  const { target, dates } = fitted.model;
  const curves = curvesOf(fitted, dependence);
  const isCategory = typeof values[0] === 'string';
  const isChance = curves[0]!.label !== undefined;
  const x = values.map((value, at) =>
    isCategory ? at : dates.includes(feature) ? dayName(Number(value)) : value,
  );
  const shape = shapeOf(fitted, dependence);
  const only = curves.length === 1 ? curves[0]!.label : undefined;
  return {
    title: `Effect of ${feature}`,
    description: `The mean prediction as ${feature} varies and all else stays as it is${shape ? `: ${shape}` : ''}.`,
    data: curves.map(({ label, heights }) => ({
      type: 'scatter',
      mode: isCategory ? 'markers' : 'lines+markers',
      marker: { size: isCategory ? 10 : 4 },
      name: label === undefined ? target.name : shortLabel(className(target, label)),
      x,
      y: heights,
    })),
    layout: {
      xaxis: { ...axisTitled(feature), ...(isCategory && labelledAxis(values.map(String), 16)) },
      yaxis: isChance
        ? {
            ...axisTitled(only === undefined ? 'Probability' : `Probability of “${className(target, only)}”`),
            tickformat: '.1~%',
          }
        : { ...axisTitled(`Predicted ${target.name}`), hoverformat: '.4~g' },
    },
  };
}
