// What is known of the process's past: when it was in order, when it changed, and what went wrong.
import { findColumn, isTemporal } from '../../../engine/table';
import { choicesOf, Select, TextField } from '../../../ui/fields';
import { Hint, Row } from '../../../ui/layout';
import { ColumnSelect } from '../../../widgets/ColumnSelect';
import { labelColumn } from '../plan';
import type { ControlProps } from '../result';
import type { ControlSpec, Exclusion, Place } from '../spec';
import { ListEditor } from './ListEditor';

const OPERATOR_WORDS = {
  '=': 'is',
  '!=': 'is not',
  '<': 'is below',
  '<=': 'is at most',
  '>': 'is above',
  '>=': 'is at least',
};

interface PlaceFieldProps extends Pick<ControlProps, 'result'> {
  label: string;
  value: Place | undefined;
  onChange: (place: string) => void;
}

function PlaceField({ result, value = '', ...field }: PlaceFieldProps) {
  const column = result && labelColumn(result.plan);
  const placeholder = column && isTemporal(column) ? 'YYYY-MM-DD' : (column?.name ?? 'point number');
  return <TextField {...field} placeholder={placeholder} value={String(value)} />;
}

export function Baseline({ spec: { baseline, frozen }, input, result, onChange }: ControlProps) {
  const change = (changes: ControlSpec['baseline']) => onChange({ baseline: { ...baseline, ...changes } });
  const isFlag = input && baseline.column && findColumn(input, baseline.column)?.kind === 'boolean';
  if (frozen) return <Hint>The limits are frozen, so no baseline is used. Release them to choose one.</Hint>;
  return (
    <>
      <Hint>Limits come from the baseline and are applied to all points. Left empty, it is every point.</Hint>
      <Row>
        <PlaceField
          label="Baseline from"
          result={result}
          value={baseline.from}
          onChange={(from) => change({ from: from || undefined })}
        />
        <PlaceField
          label="Baseline to"
          result={result}
          value={baseline.to}
          onChange={(to) => change({ to: to || undefined })}
        />
        <ColumnSelect
          label="Only where"
          table={input}
          none="No condition"
          value={baseline.column}
          onChange={(column) => change({ column, operator: undefined, value: undefined })}
        />
        {baseline.column && (
          <>
            <Select
              label="Test"
              value={baseline.operator ?? '='}
              choices={choicesOf(OPERATOR_WORDS)}
              onChange={(operator) => change({ operator })}
            />
            <TextField
              label="Compared with"
              value={String(baseline.value ?? (isFlag ? true : ''))}
              onChange={(value) => change({ value })}
            />
          </>
        )}
      </Row>
    </>
  );
}

export function Stages({ spec: { stages, stageColumn }, input, result, onChange }: ControlProps) {
  return (
    <>
      <Hint>After a deliberate change to the process, a new stage gets limits of its own.</Hint>
      {(stages.length === 0 || stageColumn) && (
        <Row>
          <ColumnSelect
            label="New stage at each change of"
            table={input}
            none="No column"
            value={stageColumn}
            onChange={(stageColumn) => onChange({ stageColumn })}
          />
        </Row>
      )}
      {(stages.length > 0 || !stageColumn) && (
        <ListEditor
          noun="stage"
          items={stages}
          blank={{ from: '' }}
          isComplete={({ from }) => from !== ''}
          onChange={(stages) => onChange({ stages })}
        >
          {({ from, name = '' }, change) => (
            <>
              <PlaceField
                label="Stage starts at"
                result={result}
                value={from}
                onChange={(from) => change({ from })}
              />
              <TextField
                label="Stage name"
                placeholder="New mash tun"
                value={name}
                onChange={(name) => change({ name: name || undefined })}
              />
            </>
          )}
        </ListEditor>
      )}
    </>
  );
}

export function Exclusions({ spec: { exclusions, by }, result, onChange }: ControlProps) {
  return (
    <>
      <Hint>
        A point with a known cause stays on the chart, but takes no part in limits, rules or capability. You
        can also click it.
      </Hint>
      <ListEditor<Exclusion>
        noun="exclusion"
        items={exclusions}
        blank={{ at: '', reason: '' }}
        isComplete={({ at, reason }) => at !== '' && reason.trim() !== ''}
        onChange={(exclusions) => onChange({ exclusions })}
      >
        {({ at, group = '', reason }, change) => (
          <>
            {by && (
              <TextField
                label={by}
                placeholder="all"
                value={group}
                onChange={(group) => change({ group: group || undefined })}
              />
            )}
            <PlaceField
              label="Point"
              result={result}
              value={at}
              onChange={(at) => change({ at, point: undefined, value: undefined })}
            />
            <TextField label="Reason" wide value={reason} onChange={(reason) => change({ reason })} />
          </>
        )}
      </ListEditor>
    </>
  );
}
