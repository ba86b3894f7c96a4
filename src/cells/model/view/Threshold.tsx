import { useMemo, useState } from 'react';
import { className } from '../../../analysis/model/names';
import { Plot, PlotRow } from '../../../charts/Plot';
import { formatCount, formatPercent } from '../../../lib/format';
import { Field } from '../../../ui/fields';
import { KeyFigures } from '../../../ui/KeyFigures';
import { Hint, Row } from '../../../ui/layout';
import { ratesOf, thresholdFigures } from '../figures/threshold';
import type { Fitted } from '../result';
import { useClass } from './Explanations';

/** One class against the rest: what is caught, and at what price, for any cut-off of its probability. */
export function Threshold({ model: { target }, findings }: Fitted) {
  const { curves, classes } = findings;
  const labels = [...new Set(curves.map((point) => point.class))].sort((a, b) => a - b);
  const [label = 0, select] = useClass(labels, findings, (one) => className(target, one));
  const [percent, setPercent] = useState(50);
  const points = useMemo(() => curves.filter((point) => point.class === label), [curves, label]);
  const chosen = points.find(({ threshold }) => threshold === percent / 100)!;
  const figures = useMemo(
    () => thresholdFigures(points, chosen, classes[label]!),
    [points, chosen, classes, label],
  );
  const { recall, precision, falseAlarms } = ratesOf(chosen);
  const { true_positives: caught, false_positives: wrong, false_negatives: missed } = chosen;
  return (
    <>
      <Row>
        {select}
        <Field label={`Say “${className(target, label)}” from a probability of ${percent}%`} wide>
          {(id) => (
            <input
              id={id}
              type="range"
              min={0}
              max={100}
              value={percent}
              onChange={(event) => setPercent(Number(event.target.value))}
            />
          )}
        </Field>
      </Row>
      <KeyFigures
        figures={[
          {
            label: 'Recall',
            value: formatPercent(recall),
            detail: `finds ${formatCount(caught)} of ${formatCount(caught + missed)}`,
          },
          {
            label: 'Precision',
            value: formatPercent(precision),
            detail: `right in ${formatCount(caught)} of ${formatCount(caught + wrong)}`,
          },
          {
            label: 'False alarms',
            value: formatPercent(falseAlarms),
            detail: `${formatCount(wrong)} other rows`,
          },
        ]}
      />
      <PlotRow>
        <Plot figure={figures[0]} />
        <Plot figure={figures[1]} />
      </PlotRow>
      <Hint>The slider explores the test rows. The prediction in the tables stays the likeliest class.</Hint>
    </>
  );
}
