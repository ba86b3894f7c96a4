import { useMemo } from 'react';
import {
  className,
  formatGain,
  formatInterval,
  formatScore,
  METRIC_NAMES,
  settingsName,
} from '../../../analysis/model/names';
import { Plot, PlotRow } from '../../../charts/Plot';
import { formatCount, formatFixed, formatPercent } from '../../../lib/format';
import type { Comparison } from '../../../ml/evaluation/metrics';
import { DESCRIPTIONS } from '../../../ml/settings';
import type { Search } from '../../../ml/study/search';
import { Hint } from '../../../ui/layout';
import { SmallTable, type SmallColumn } from '../../../ui/SmallTable';
import { predictionFigures } from '../figures/predictions';
import type { Fitted } from '../result';

export function Predictions({ model: { target }, findings }: Fitted) {
  const figures = useMemo(() => predictionFigures(target, findings), [target, findings]);
  return (
    <PlotRow>
      {figures.map((figure) => (
        <Plot key={figure.title} figure={figure} />
      ))}
    </PlotRow>
  );
}

function comparisonColumns<Item>(
  scoreName: string,
  comparisonOf: (item: Item) => Comparison | undefined,
): SmallColumn<Item>[] {
  const column = (header: string, format: (comparison: Comparison) => string) => ({
    header,
    numeric: true,
    cell: (item: Item) => {
      const comparison = comparisonOf(item);
      return comparison ? format(comparison) : 'failed';
    },
  });
  return [
    column(scoreName, ({ metric, score }) => formatScore(metric, score)),
    column('Baseline', ({ metric, baseline }) => formatScore(metric, baseline)),
    column('Gain', ({ metric, gain }) => formatGain(metric, gain)),
    column('95% interval', formatInterval),
  ];
}

export function Scores({ model: { target }, findings: { metrics, classes } }: Fitted) {
  return (
    <>
      <SmallTable
        label="Scores beside their baselines"
        items={metrics}
        columns={[
          { header: 'Measure', cell: ({ metric }) => METRIC_NAMES[metric] },
          ...comparisonColumns<Comparison>('Model', (one) => one),
        ]}
      />
      {classes.length > 0 && (
        <>
          <Hint>
            Precision is how often an answer is right; recall is how much of a class is found. Above, they are{' '}
            {classes.length === 2 ? `for “${className(target, 1)}”` : 'means over the classes'}.
          </Hint>
          <SmallTable
            label="Scores of each class"
            items={classes}
            columns={[
              { header: 'Class', cell: (one) => className(target, one.class) },
              { header: 'Test rows', numeric: true, cell: ({ rows }) => formatCount(rows) },
              { header: 'Precision', numeric: true, cell: ({ precision }) => formatPercent(precision) },
              { header: 'Recall', numeric: true, cell: ({ recall }) => formatPercent(recall) },
              { header: 'F1', numeric: true, cell: ({ f1 }) => formatFixed(f1, 3) },
              { header: 'AUC', numeric: true, cell: ({ auc }) => formatFixed(auc, 3) },
            ]}
          />
        </>
      )}
    </>
  );
}

export function Comparisons({ choice: { trials, best } }: { choice: Search }) {
  const ranked = trials.toSorted((a, b) => (b.result?.gain ?? -1e300) - (a.result?.gain ?? -1e300));
  const nameOf = ({ recipe }: (typeof trials)[number]) =>
    [DESCRIPTIONS[recipe.algorithm].label, settingsName(recipe)].filter(Boolean).join(': ');
  return (
    <>
      <SmallTable
        label="Models compared"
        items={ranked}
        columns={[
          {
            header: 'Model',
            cell: (trial) => (trial === trials[best] ? <b>{nameOf(trial)} (chosen)</b> : nameOf(trial)),
          },
          ...comparisonColumns<(typeof trials)[number]>(
            METRIC_NAMES[trials[best]!.result!.metric],
            ({ result }) => result,
          ),
        ]}
      />
      <Hint>
        These scores are on validation rows taken from the training rows. The test rows had no say in the
        choice.
      </Hint>
    </>
  );
}
