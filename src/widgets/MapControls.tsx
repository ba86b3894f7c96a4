import type { MapSpec } from '../analysis/map-options';
import type { Table } from '../engine/table';
import { ColumnSelect } from './ColumnSelect';

interface Props {
  spec: MapSpec;
  input?: Table;
  onChange: (changes: Pick<MapSpec, 'colour' | 'label'>) => void;
}

export function ColourSelect({ spec, input, onChange }: Props) {
  return (
    <ColumnSelect
      label="Colour by"
      table={input}
      none="Nothing"
      value={spec.colour}
      onChange={(colour) => onChange({ colour })}
    />
  );
}

export function LabelSelect({ spec, input, onChange }: Props) {
  return (
    <ColumnSelect
      label="Name points by"
      table={input}
      none="Automatic"
      value={spec.label}
      onChange={(label) => onChange({ label })}
    />
  );
}
