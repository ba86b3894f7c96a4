import { AGGREGATES, type Aggregate } from '../engine/aggregates';
import { choicesOf, Select } from '../ui/fields';

interface AggregateSelectProps {
  label?: string;
  hideLabel?: boolean;
  value: Aggregate;
  onChange: (aggregate: Aggregate) => void;
}

export function AggregateSelect({ label = 'Figure', ...select }: AggregateSelectProps) {
  return <Select label={label} choices={choicesOf(AGGREGATES)} {...select} />;
}
