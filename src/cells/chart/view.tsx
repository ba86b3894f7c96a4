import { useCallback, useState } from 'react';
import { columnFacts } from '../../engine/column-facts';
import { Queries } from '../../engine/queries';
import { isNumeric } from '../../engine/table';
import { Checkbox, choicesOf, NumberField, Select } from '../../ui/fields';
import { More, Row } from '../../ui/layout';
import { AggregateSelect } from '../../widgets/AggregateSelect';
import { ColumnSelect, ColumnsSelect } from '../../widgets/ColumnSelect';
import type { ViewProps } from '../../widgets/kind';
import { useQuery, useWorkbench } from '../../widgets/workbench';
import type { ChartResult } from './result';
import { isComplete, SLOTS, switchChart, TAKES, withColumns, type Slot } from './slots';
import { CHARTS, MOST_BINS, MOST_GROUPS, type ChartSpec, type ChartType } from './spec';

const isRare = ({ name }: Slot): boolean => name === 'facet' || name === 'label';

export function Controls({ spec, input, onChange }: ViewProps<ChartSpec, ChartResult>) {
  const { engine } = useWorkbench();
  // Facts read every column of the table, so they wait until there is a column to pick.
  const toPickFrom = isComplete(spec) ? undefined : input;
  const { data: facts = [] } = useQuery(
    useCallback((db: Queries) => toPickFrom && columnFacts(db, toPickFrom), [toPickFrom]),
  );
  const [awaited, setAwaited] = useState<ChartType>();
  const switchTo = async (next: ChartType) => {
    setAwaited(next);
    const known = input && (await columnFacts(new Queries(engine), input).catch(() => undefined));
    onChange(known ? switchChart(spec, next, known) : { chart: next });
    setAwaited(undefined);
  };
  const shown = withColumns(spec, facts);
  const { chart } = spec;
  const slots = awaited ? [] : SLOTS[chart];
  const measured = chart === 'heatmap' ? spec.value : (chart === 'bar' || chart === 'line') && spec.y;

  const control = ({ name, label, takes, none }: Slot) => {
    const props = { label, table: input, only: TAKES[takes], value: shown[name] };
    const change = (column: string | undefined) => onChange({ x: shown.x, y: shown.y, [name]: column });
    return none === undefined ? (
      <ColumnSelect key={name} {...props} onChange={change} />
    ) : (
      <ColumnSelect key={name} {...props} none={none} onChange={change} />
    );
  };
  return (
    <Row>
      <Select
        label="Chart"
        value={awaited ?? chart}
        choices={choicesOf(CHARTS)}
        onChange={(next) => void switchTo(next)}
      />
      {chart === 'pairs' && (
        <ColumnsSelect
          label="Columns"
          table={input}
          only={isNumeric}
          values={shown.columns}
          onChange={(columns) => onChange({ columns })}
        />
      )}
      {slots.filter((slot) => !isRare(slot) && slot.name !== 'colour').map(control)}
      {measured && (
        <AggregateSelect value={spec.aggregate} onChange={(aggregate) => onChange({ aggregate })} />
      )}
      {slots.filter(({ name }) => name === 'colour').map(control)}
      {chart !== 'pairs' && (
        <More>
          <Row>
            {slots.filter(isRare).map(control)}
            {(chart === 'histogram' || chart === 'hexbin') && (
              <NumberField
                label="Bins, roughly"
                placeholder="auto"
                whole
                min={2}
                max={MOST_BINS}
                value={spec.bins}
                onChange={(bins) => onChange({ bins })}
              />
            )}
            {slots.some(({ name, takes }) => name === 'x' && takes === 'group') && (
              <NumberField
                label="Most groups"
                placeholder="auto"
                whole
                min={1}
                max={MOST_GROUPS}
                value={spec.top}
                onChange={(top) => onChange({ top })}
              />
            )}
            {chart === 'scatter' && (
              <Checkbox label="Fitted line" checked={spec.fit} onChange={(fit) => onChange({ fit })} />
            )}
          </Row>
        </More>
      )}
    </Row>
  );
}
