import type { Figure } from '../../charts/figure';
import { Plot } from '../../charts/Plot';
import { isNumeric } from '../../engine/table';
import { choicesOf, Select } from '../../ui/fields';
import { Row } from '../../ui/layout';
import type { ViewProps } from '../contract';
import { ColumnSelect } from '../shared/ColumnSelect';
import { CHARTS, type ChartSpec } from './spec';

export function Controls({ spec, input, onChange }: ViewProps<ChartSpec, Figure>) {
  const number = (option: 'x' | 'y', label: string) => (
    <ColumnSelect
      label={label}
      table={input}
      only={isNumeric}
      value={spec[option]}
      onChange={(name) => onChange({ [option]: name })}
    />
  );
  const optional = (option: 'x' | 'colour', label: string) => (
    <ColumnSelect
      label={label}
      table={input}
      none="None"
      value={spec[option]}
      onChange={(name) => onChange({ [option]: name })}
    />
  );
  return (
    <Row>
      <Select
        label="Chart"
        value={spec.chart}
        choices={choicesOf(CHARTS)}
        onChange={(chart) => onChange({ chart })}
      />
      {spec.chart === 'histogram' && number('x', 'Column')}
      {spec.chart === 'box' && number('y', 'Column')}
      {spec.chart === 'scatter' && number('x', 'Across')}
      {spec.chart === 'scatter' && number('y', 'Up')}
      {spec.chart === 'box' ? optional('x', 'Group by') : optional('colour', 'Colour by')}
    </Row>
  );
}

export const Output = ({ result }: { result: Figure }) => <Plot figure={result} />;
