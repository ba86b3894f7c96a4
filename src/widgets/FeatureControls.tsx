import type { FeatureSpec } from '../analysis/features/options';
import { isNumeric, type Table } from '../engine/table';
import type { Scaling } from '../ml/projection/scaling';
import { choicesOf, NumberField, Select } from '../ui/fields';
import { ColumnsSelect } from './ColumnSelect';

interface Props {
  spec: FeatureSpec;
  input?: Table;
  onChange: (changes: Partial<FeatureSpec>) => void;
}

const SCALINGS = choicesOf<Scaling>({
  standard: 'Standard',
  minmax: 'Min-max',
  robust: 'Robust (quartiles)',
  none: 'None',
});

export function FeaturesSelect({ spec, input, onChange }: Props) {
  return (
    <ColumnsSelect
      label="Columns"
      table={input}
      only={isNumeric}
      values={spec.features ?? []}
      placeholder="All usable columns"
      onChange={(names) => onChange({ features: names.length > 0 ? names : undefined })}
    />
  );
}

export function ScalingSelect({ spec, onChange }: Props) {
  return (
    <Select
      label="Scaling"
      value={spec.scaling}
      choices={SCALINGS}
      onChange={(scaling) => onChange({ scaling })}
    />
  );
}

export function SeedField({
  spec,
  onChange,
}: {
  spec: { seed: number };
  onChange: (changes: { seed?: number }) => void;
}) {
  return (
    <NumberField
      label="Seed"
      whole
      min={0}
      max={2 ** 32}
      value={spec.seed}
      onChange={(seed) => onChange({ seed })}
    />
  );
}
