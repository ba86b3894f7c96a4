import type { Figure } from '../../charts/figure';
import { Plot, PlotRow } from '../../charts/Plot';
import { isNumeric } from '../../engine/table';
import { Row } from '../../ui/layout';
import { ColumnSelect } from '../../widgets/ColumnSelect';
import type { ViewProps } from '../../widgets/kind';
import type { SentimentSpec } from '.';

export function Controls({ spec, input, onChange }: ViewProps<SentimentSpec, Figure[]>) {
  return (
    <Row>
      <ColumnSelect
        label="Text"
        table={input}
        only={({ kind }) => kind === 'text'}
        none="The first long text"
        value={spec.text}
        onChange={(text) => onChange({ text })}
      />
      <ColumnSelect
        label="Check against"
        table={input}
        only={isNumeric}
        none="No rating"
        value={spec.rating}
        onChange={(rating) => onChange({ rating })}
      />
    </Row>
  );
}

export const Output = ({ result }: { result: Figure[] }) => (
  <PlotRow>
    {result.map((figure) => (
      <Plot key={figure.title} figure={figure} />
    ))}
  </PlotRow>
);
