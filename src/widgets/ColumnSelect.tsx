import type { Column, Table } from '../engine/table';
import { Select } from '../ui/fields';
import { MultiSelect } from '../ui/MultiSelect';

interface ColumnChoice {
  label: string;
  table: Pick<Table, 'columns'> | undefined;
  /** Which columns to offer, such as `isNumeric`. */
  only?: (column: Column) => boolean;
}

function choicesIn({ table, only = () => true }: Omit<ColumnChoice, 'label'>) {
  return (table?.columns ?? []).filter(only).map(({ name }) => ({ value: name, label: name }));
}

type ColumnSelectProps = ColumnChoice & { value: string | undefined; hideLabel?: boolean } & (
    | { none?: undefined; onChange: (name: string) => void }
    | {
        /** The label of the choice of no column. */ none: string;
        onChange: (name: string | undefined) => void;
      }
  );

export function ColumnSelect(props: ColumnSelectProps) {
  const { label, hideLabel, value } = props;
  if (props.none === undefined)
    return <Select {...{ label, hideLabel, value }} choices={choicesIn(props)} onChange={props.onChange} />;
  const choices = [{ value: undefined, label: props.none }, ...choicesIn(props)];
  return <Select<string | undefined> {...{ label, hideLabel, value, choices }} onChange={props.onChange} />;
}

interface ColumnsSelectProps extends ColumnChoice {
  values: readonly string[];
  placeholder?: string;
  onChange: (names: string[]) => void;
}

export function ColumnsSelect({ table, only, ...select }: ColumnsSelectProps) {
  return <MultiSelect {...select} choices={choicesIn({ table, only })} />;
}
