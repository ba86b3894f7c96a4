import { useMemo, useState } from 'react';
import { className, termName, wordClassName } from '../../../analysis/model/names';
import { Plot, PlotRow } from '../../../charts/Plot';
import { formatNumber, formatPercent } from '../../../lib/format';
import type { Coefficient } from '../../../ml/explain/coefficients';
import type { Findings } from '../../../ml/study/study';
import { choicesOf, Select } from '../../../ui/fields';
import { Hint, Row } from '../../../ui/layout';
import { SmallTable } from '../../../ui/SmallTable';
import { dependenceFigure, importanceFigure, impurityFigure } from '../figures/drivers';
import type { Fitted } from '../result';

const MEASURES = { shuffling: 'Shuffling test rows', impurity: 'Impurity in training' };

export function Drivers({ fitted }: { fitted: Fitted }) {
  const { importance, dependence, reason } = fitted.findings;
  const [feature, setFeature] = useState<string>();
  const shown = dependence.find((one) => one.feature === feature) ?? dependence[0];
  const [measure, setMeasure] = useState<keyof typeof MEASURES>('shuffling');
  // Trees lower impurity on noise too, so that ranking is offered only with a signal.
  const hasImpurity = reason === 'clear' && importance[0]!.impurity !== null;
  const draw = hasImpurity && measure === 'impurity' ? impurityFigure : importanceFigure;
  const bars = useMemo(() => draw(importance), [draw, importance]);
  const curve = useMemo(() => shown && dependenceFigure(fitted, shown), [fitted, shown]);
  return (
    <>
      <Row>
        {hasImpurity && (
          <Select label="Importance by" value={measure} choices={choicesOf(MEASURES)} onChange={setMeasure} />
        )}
        {dependence.length > 1 && (
          <Select
            label="Show the effect of"
            value={shown?.feature}
            choices={dependence.map(({ feature }) => ({ value: feature, label: feature }))}
            onChange={setFeature}
          />
        )}
      </Row>
      <PlotRow>
        <Plot figure={bars} />
        {curve && <Plot figure={curve} />}
      </PlotRow>
      <Hint>
        {reason === 'clear'
          ? 'A column matters if shuffling it spoils the predictions. Columns that move together share the credit, and none of this shows cause.'
          : 'There is no signal, so no column is a driver: these bars are noise.'}
      </Hint>
    </>
  );
}

/** Chooses among `labels`, starting with the second of two classes or the commonest of more. */
export function useClass(
  labels: number[],
  { trainingCounts, usual }: Findings,
  nameOf: (label: number) => string,
) {
  const [chosen, choose] = useState(trainingCounts.length > 2 ? usual : 1);
  const label = labels.find((one) => one === chosen) ?? labels.at(-1);
  const choices = labels.map((value) => ({ value, label: nameOf(value) }));
  const select = labels.length > 1 && (
    <Select label="Class" value={label} choices={choices} onChange={choose} />
  );
  return [label, select] as const;
}

export function Coefficients({ model: { target, pipeline }, findings }: Fitted) {
  const { coefficients, reason } = findings;
  const labels = [...new Set(coefficients.flatMap(({ label }) => label ?? []))];
  const [label, select] = useClass(labels, findings, (one) => className(target, one));
  const figure = (header: string, value: (one: Coefficient) => number | null) => ({
    header,
    numeric: true,
    cell: (one: Coefficient) => formatNumber(value(one)),
  });
  const unit =
    label === undefined
      ? target.name
      : `the ${pipeline.algorithm === 'svm' ? 'score' : 'log odds'} of “${className(target, label)}”`;
  return (
    <>
      {select && <Row>{select}</Row>}
      <SmallTable
        label="Coefficients"
        items={coefficients.filter((one) => one.label === label)}
        columns={[
          { header: 'Term', cell: ({ term }) => (term ? termName(term) : 'Intercept') },
          figure('For one unit', ({ coefficient }) => coefficient),
          ...(coefficients[0]?.error ? [figure('Standard error', ({ error }) => error)] : []),
          figure('For one standard deviation', ({ standardised }) => standardised),
        ]}
      />
      <Hint>
        The change in {unit}, with the other columns held still.
        {reason !== 'clear' && ' There is no signal, so none of these is a finding.'}
      </Hint>
    </>
  );
}

export function Words({ model: { target }, findings }: Fitted) {
  const { words } = findings;
  const [label, select] = useClass([...new Set(words.map((word) => word.label))], findings, (one) =>
    wordClassName(target, one),
  );
  return (
    <>
      {select && <Row>{select}</Row>}
      <SmallTable
        label="Most telling words"
        items={words.filter((word) => word.label === label)}
        columns={[
          { header: 'Most telling words', cell: ({ word }) => word },
          { header: 'Column', cell: ({ feature }) => feature },
          {
            header: `In “${wordClassName(target, label!)}” rows`,
            numeric: true,
            cell: ({ share }) => formatPercent(share),
          },
          { header: 'In other rows', numeric: true, cell: (word) => formatPercent(word.share_elsewhere) },
        ]}
      />
    </>
  );
}
