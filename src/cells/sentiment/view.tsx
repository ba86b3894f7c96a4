import { useMemo } from 'react';
import { Plot, PlotRow } from '../../charts/Plot';
import { isNumeric } from '../../engine/table';
import { Row } from '../../ui/layout';
import { ColumnSelect } from '../../widgets/ColumnSelect';
import type { ViewProps } from '../../widgets/kind';
import { figure, histogram } from './figure';
import type { SentimentResult } from './result';
import type { SentimentSpec } from './spec';

export function Controls({ spec, input, onChange }: ViewProps<SentimentSpec, SentimentResult>) {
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

export function Output({ result }: { result: SentimentResult }) {
  const figures = useMemo(() => [...(result.agreement ? [histogram(result)] : []), figure(result)], [result]);
  return (
    <PlotRow>
      {figures.map((one) => (
        <Plot key={one.title} figure={one} />
      ))}
    </PlotRow>
  );
}
