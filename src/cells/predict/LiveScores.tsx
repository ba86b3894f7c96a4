import { useMemo } from 'react';
import { axisTitled, type Figure } from '../../charts/figure';
import { ACCENT, MUTED } from '../../charts/palette';
import { Plot } from '../../charts/Plot';
import type { Model } from '../../ml/model';
import { Notice } from '../../ui/Notice';
import { LatestRows } from '../../widgets/LatestRows';
import { formatScore, METRIC_NAMES } from '../model/words';
import type { Arrivals } from './arrivals';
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
      : 'No row with a true value has arrived yet.',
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

export function LiveScores({
  arrivals: { latest, history, drift },
  model,
}: {
  arrivals: Arrivals;
  model: Model;
}) {
  const figure = useMemo(() => runningFigure(history, model), [history, model]);
  const hasActual = latest.columns.some(({ name }) => name === 'actual');
  return (
    <>
      {/* Drift stands in this place as the cell's warning. */}
      {!drift.hasDrifted && <Notice>{drift.verdict}</Notice>}
      <LatestRows label="Latest predictions" latest={latest} />
      {hasActual && <Plot figure={figure} />}
    </>
  );
}
