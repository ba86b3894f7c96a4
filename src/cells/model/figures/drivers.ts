import type { BarData } from 'plotly.js';
import { className, dayName } from '../../../analysis/model/names';
import { axisTitled, shortLabel, type Figure } from '../../../charts/figure';
import { ACCENT, MUTED, withOpacity } from '../../../charts/palette';
import { listOf } from '../../../lib/format';
import type { Dependence } from '../../../ml/explain/dependence';
import type { Findings } from '../../../ml/study/study';
import { curvesOf, shapeOf } from '../curves';
import type { Fitted } from '../result';
import { labelledAxis } from './predictions';

const MOST_BARS = 20;
/** The axis always reaches this far, so that noise is not magnified into a ranking. */
const LEAST_REACH = 0.05;

type Ranked = Findings['importance'];

function barFigure(
  all: Ranked,
  axis: string,
  description: string,
  barsOf: (shown: Ranked) => Partial<BarData>,
): Figure {
  const shown = all.slice(0, MOST_BARS);
  const color = shown.map(({ driver }) => (driver ? ACCENT : withOpacity(MUTED, 0.5)));
  const width = Math.min(0.7, shown.length / 10);
  return {
    title: `Importance${all.length > shown.length ? ` (top ${shown.length} of ${all.length})` : ''}`,
    description,
    height: Math.max(320, 22 * shown.length + 70),
    data: [
      {
        type: 'bar',
        orientation: 'h',
        width,
        marker: { color },
        hovertemplate: '%{x:.1%}<extra></extra>',
        ...barsOf(shown),
      },
    ],
    layout: {
      xaxis: {
        ...axisTitled(axis),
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

export function importanceFigure(all: Ranked): Figure {
  const drivers = all.filter(({ driver }) => driver).map(({ feature }) => feature);
  const found = drivers.length > 0 ? `The drivers are ${listOf(drivers)}.` : 'No column is a driver.';
  const description = `How much the error grows when each column is shuffled, with 95% intervals. ${found}`;
  return barFigure(all, 'Error added by shuffling', description, (shown) => ({
    x: shown.map(({ importance }) => importance),
    error_x: {
      type: 'data',
      array: shown.map(({ importance, high }) => high - importance),
      color: MUTED,
      thickness: 1,
      width: 3,
    },
  }));
}

export function impurityFigure(all: Ranked): Figure {
  const ranked = all.toSorted((a, b) => b.impurity! - a.impurity!);
  const description = `Each column's share of the fall in impurity. ${ranked[0]!.feature} has the largest.`;
  return barFigure(ranked, 'Share of the fall in impurity', description, (shown) => ({
    x: shown.map(({ impurity }) => impurity),
  }));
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
