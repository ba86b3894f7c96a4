import { formatScore, METRIC_NAMES } from '../../analysis/model/names';
import { axisTitled, type Figure } from '../../charts/figure';
import { ACCENT, MUTED } from '../../charts/palette';
import type { Model } from '../../ml/model';
import type { PredictResult } from './result';
import { scoresOf, type Tally } from './tally';

function runningFigure(history: Tally[], model: Model): Figure {
  const { metric } = model.record;
  const steps = history.flatMap((step) =>
    step.known > 0 ? { rows: step.rows, ...scoresOf(step, model) } : [],
  );
  const line = (name: string, of: 'score' | 'baseline', color: string, dash?: 'dash') => ({
    type: 'scatter' as const,
    mode: steps.length > 1 ? ('lines' as const) : ('markers' as const),
    name,
    x: steps.map(({ rows }) => rows),
    y: steps.map((step) => step[of]),
    line: { color, dash },
    marker: { color },
  });
  const last = steps.at(-1);
  return {
    title: `${METRIC_NAMES[metric]} so far`,
    description: last
      ? `${METRIC_NAMES[metric]} as rows arrive. It is now ${formatScore(metric, last.score)}, against a baseline of ${formatScore(metric, last.baseline)}.`
      : 'No new row with a true value has arrived yet.',
    data: [line('Model', 'score', ACCENT), line('Baseline', 'baseline', MUTED, 'dash')],
    layout: {
      xaxis: {
        ...axisTitled('Rows scored'),
        rangemode: 'tozero',
        tickformat: ',~f',
        ...(!last && { range: [0, 100] }),
      },
      yaxis: metric === 'rmse' ? { rangemode: 'tozero' } : { range: [0, 1.02], tickformat: '.0%' },
    },
    height: 220,
  };
}

/** Only live rows that bring their true values have a picture: the score so far. */
export function figure({ arrivals, model }: Pick<PredictResult, 'arrivals' | 'model'>): Figure | undefined {
  if (!arrivals?.latest.columns.some(({ name }) => name === 'actual')) return undefined;
  return runningFigure(arrivals.history, model);
}
