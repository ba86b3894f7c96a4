import { isNumeric } from '../../engine/table';
import { choicesOf, NumberField, Select } from '../../ui/fields';
import { More, Row } from '../../ui/layout';
import { ColumnSelect, ColumnsSelect } from '../../widgets/ColumnSelect';
import type { ViewProps } from '../../widgets/kind';
import type { ParetoResult } from './result';
import type { ParetoSpec } from './spec';

export function Controls({ spec, input, onChange }: ViewProps<ParetoSpec, ParetoResult>) {
  const firstText = input?.columns.find(({ kind }) => kind === 'text')?.name;
  return (
    <Row>
      <Select
        label="Causes are"
        value={spec.columns ? 'columns' : 'values'}
        choices={choicesOf({ values: 'Named in a column', columns: 'A column each' })}
        onChange={(form) =>
          onChange(
            form === 'columns'
              ? { columns: [] }
              : { columns: undefined, category: spec.category ?? firstText },
          )
        }
      />
      {spec.columns ? (
        <ColumnsSelect
          label="Columns"
          table={input}
          only={isNumeric}
          values={spec.columns}
          onChange={(columns) => onChange({ columns })}
        />
      ) : (
        <>
          <ColumnSelect
            label="Cause"
            table={input}
            value={spec.category}
            onChange={(category) => onChange({ category })}
          />
          <ColumnSelect
            label="Add up"
            table={input}
            only={isNumeric}
            none="The number of rows"
            value={spec.value}
            onChange={(value) => onChange({ value })}
          />
        </>
      )}
      <More>
        <Row>
          <NumberField
            label="Most bars"
            whole
            min={2}
            max={100}
            value={spec.bars}
            onChange={(bars) => onChange({ bars })}
          />
        </Row>
      </More>
    </Row>
  );
}
