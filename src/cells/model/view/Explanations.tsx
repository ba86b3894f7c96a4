import { useMemo, useState } from 'react';
import { Plot, PlotRow } from '../../../charts/Plot';
import { formatNumber, formatPercent } from '../../../lib/format';
import type { Coefficient } from '../../../ml/explain/coefficients';
import { Select } from '../../../ui/fields';
import { Hint, Row } from '../../../ui/layout';
import { SmallTable } from '../../../ui/SmallTable';
import { dependenceFigure, importanceFigure } from '../figures/drivers';
import type { Fitted } from '../result';
import { className, termName, wordClassName } from '../words';

export function Drivers({ fitted }: { fitted: Fitted }) {
  const { importance, dependence, reason } = fitted.findings;
  const [feature, setFeature] = useState<string>();
  const shown = dependence.find((one) => one.feature === feature) ?? dependence[0];
  const bars = useMemo(() => importanceFigure(importance), [importance]);
  const curve = useMemo(() => shown && dependenceFigure(fitted, shown), [fitted, shown]);
  return (
    <>
      {dependence.length > 1 && (
        <Row>
          <Select
            label="Show the effect of"
            value={shown?.feature}
            choices={dependence.map(({ feature }) => ({ value: feature, label: feature }))}
            onChange={setFeature}
          />
        </Row>
      )}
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

/** Chooses among `labels`, starting with the last. */
export function useClass(labels: number[], nameOf: (label: number) => string) {
  const [chosen, choose] = useState<number>();
  const label = labels.find((one) => one === chosen) ?? labels.at(-1);
  const choices = labels.map((value) => ({ value, label: nameOf(value) }));
  const select = labels.length > 1 && (
    <Select label="Class" value={label} choices={choices} onChange={choose} />
  );
  return [label, select] as const;
}

export function Coefficients({ model: { target, pipeline }, findings: { coefficients, reason } }: Fitted) {
  const labels = [...new Set(coefficients.flatMap(({ label }) => label ?? []))];
  const [label, select] = useClass(labels, (one) => className(target, one));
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

export function Words({ model: { target }, findings: { words } }: Fitted) {
  const [label, select] = useClass([...new Set(words.map((word) => word.label))], (one) =>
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
