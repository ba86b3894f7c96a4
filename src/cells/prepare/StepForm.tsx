import { Plus, X } from 'lucide-react';
import type { Condition } from '../../analysis/condition';
import { foldName } from '../../engine/table';
import { Button, IconButton } from '../../ui/Button';
import { Checkbox, choicesOf, NumberField, Select, TextField } from '../../ui/fields';
import { Row } from '../../ui/layout';
import { MultiSelect } from '../../ui/MultiSelect';
import { ColumnSelect, ColumnsSelect } from '../../widgets/ColumnSelect';
import { TableSelect } from '../../widgets/TableSelect';
import { useWorkbench } from '../../widgets/workbench';
import { Conditions } from './Conditions';
import type { Field, Form } from './form';
import { FormulaField } from './FormulaField';
import type { Source } from './use-sources';
import styles from './view.module.css';

type Values = Record<string, unknown>;

export interface FormSource extends Source {
  cellName: string;
  ownTables: Partial<Record<string, { name: string }>>;
  otherTable?: string;
}

interface StepFormProps {
  form: Form<Values>;
  values: Values;
  source: FormSource;
  onChange: (changes: Values) => void;
}

export function StepForm({ form, values, source, onChange }: StepFormProps) {
  return form.map(
    (field) =>
      field && (
        <Control
          key={field.key}
          {...{ field, source }}
          value={values[field.key]}
          onChange={(value) => onChange({ [field.key]: value })}
        />
      ),
  );
}

interface ControlProps<F = Field> {
  field: F;
  /** Of the type that the field's control takes: the step's schema has seen to that. */
  value: unknown;
  source: FormSource;
  onChange: (value: unknown) => void;
}

function Control({ field, value, source, onChange }: ControlProps) {
  const { tables } = useWorkbench();
  const other = tables.find(({ name }) => foldName(name) === foldName(source.otherTable ?? ''));
  const common = { label: field.label, onChange };
  const text = value as string | undefined;
  const list = (value ?? []) as string[];
  switch (field.type) {
    case 'column': {
      const choice = { ...common, table: field.inOther ? other : source, only: field.only, value: text };
      return field.none ? <ColumnSelect {...choice} none={field.none} /> : <ColumnSelect {...choice} />;
    }
    case 'columns':
      return (
        <ColumnsSelect
          {...common}
          table={field.inOther ? other : source}
          only={field.only}
          values={list}
          placeholder={field.none ?? 'Choose…'}
        />
      );
    case 'choice':
      return <Select {...common} value={text} choices={choicesOf(field.labels as Record<string, string>)} />;
    case 'choices':
      return (
        <MultiSelect {...common} values={list} choices={choicesOf(field.labels as Record<string, string>)} />
      );
    case 'text':
      return <TextField {...common} value={String(text ?? '')} placeholder={field.placeholder} />;
    case 'number': {
      const { min, max, whole, placeholder } = field;
      return (
        <NumberField {...common} {...{ min, max, whole, placeholder }} value={value as number | undefined} />
      );
    }
    case 'texts':
    case 'numbers': {
      const commit = (typed: string) => {
        const items = typed.trim() ? typed.split(',').map((item) => item.trim()) : [];
        if (field.type === 'texts') return onChange(items);
        const isValid = items.every((item) => item && Number.isFinite(Number(item)));
        return isValid
          ? onChange(items.map(Number))
          : 'Enter numbers with commas between them, such as 4.5, 7.';
      };
      return (
        <TextField
          label={field.label}
          value={list.join(', ')}
          placeholder={field.placeholder}
          onChange={commit}
        />
      );
    }
    case 'toggle':
      return <Checkbox {...common} checked={Boolean(value)} />;
    case 'table':
      return <TableSelect {...common} cellName={source.cellName} ownTables={source.ownTables} value={text} />;
    case 'formula':
      return <FormulaField {...common} value={text ?? ''} columns={source.columns} />;
    case 'conditions':
      return <Conditions conditions={value as Condition[]} source={source} onChange={onChange} />;
    case 'list':
      return <List {...{ field, value, source, onChange }} />;
  }
}

function List({ field, value, source, onChange }: ControlProps<Field & { type: 'list' }>) {
  const items = (value ?? []) as Values[];
  return (
    <div className={styles.items}>
      {items.map((item, index) => (
        <Row key={index}>
          <StepForm
            form={field.form(item as never)}
            values={item}
            source={source}
            onChange={(changes) => onChange(items.with(index, { ...item, ...changes }))}
          />
          <IconButton label="Remove this line" icon={X} onClick={() => onChange(items.toSpliced(index, 1))} />
        </Row>
      ))}
      <Button look="quiet" icon={Plus} onClick={() => onChange([...items, {}])}>
        {field.label}
      </Button>
    </div>
  );
}
