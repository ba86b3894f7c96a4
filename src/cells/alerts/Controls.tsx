import { Plus, X } from 'lucide-react';
import { useState } from 'react';
import { findColumn, isNumeric, type Table } from '../../engine/table';
import { askToNotify, notificationState } from '../../live/notify';
import { Button, IconButton } from '../../ui/Button';
import { Checkbox, choicesOf, NumberField, Select, TextField } from '../../ui/fields';
import { Row } from '../../ui/layout';
import { MultiSelect } from '../../ui/MultiSelect';
import { Notice } from '../../ui/Notice';
import { ColumnSelect } from '../../widgets/ColumnSelect';
import type { ViewProps } from '../../widgets/kind';
import { useWorkbench } from '../../widgets/workbench';
import type { AlertsResult } from './result';
import { OPERATORS, type AlertsSpec, type Threshold } from './spec';

const NO_NOTIFICATIONS = {
  denied: 'Notifications are blocked for this site. Allow them in the browser’s site settings.',
  unsupported: 'This browser cannot show notifications. Alerts still enter the log.',
  default: 'The browser has not yet allowed notifications.',
};

interface ThresholdProps {
  table: Table | undefined;
  threshold: Threshold;
  /** `undefined` removes it. */
  onChange: (threshold: Threshold | undefined) => void;
}

function ThresholdRow({ table, threshold, onChange }: ThresholdProps) {
  const { column, operator, value } = threshold;
  const chosen = table && column !== undefined ? findColumn(table, column) : undefined;
  return (
    <Row>
      <ColumnSelect
        label="Alert when"
        table={table}
        value={column}
        onChange={(column) => onChange({ column, operator })}
      />
      <Select
        label="Comparison"
        value={operator}
        choices={choicesOf(OPERATORS)}
        onChange={(operator) => onChange({ ...threshold, operator })}
      />
      {chosen && !isNumeric(chosen) ? (
        <TextField
          label="Threshold"
          value={String(value ?? '')}
          onChange={(text) => onChange({ ...threshold, value: text || undefined })}
        />
      ) : (
        <NumberField
          label="Threshold"
          value={value === undefined ? undefined : Number(value)}
          onChange={(value) => onChange({ ...threshold, value })}
        />
      )}
      <IconButton label="Remove the threshold" icon={X} onClick={() => onChange(undefined)} />
    </Row>
  );
}

export function Controls({ spec, input, onChange }: ViewProps<AlertsSpec, AlertsResult>) {
  const { thresholds } = spec;
  const [permission, setPermission] = useState(notificationState);
  const ask = () => void askToNotify().finally(() => setPermission(notificationState()));
  const charts = useWorkbench().cells.flatMap(({ kind, name }) =>
    kind === 'control' ? { value: name, label: name } : [],
  );
  return (
    <>
      {thresholds.map((threshold, at) => (
        <ThresholdRow
          key={at}
          table={input}
          threshold={threshold}
          onChange={(changed) =>
            onChange({ thresholds: thresholds.toSpliced(at, 1, ...(changed ? [changed] : [])) })
          }
        />
      ))}
      <Row>
        {charts.length + spec.charts.length > 0 && (
          <MultiSelect
            label="Control charts to watch"
            placeholder="None"
            choices={charts}
            values={spec.charts}
            onChange={(charts) => onChange({ charts })}
          />
        )}
        <Button icon={Plus} onClick={() => onChange({ thresholds: [...thresholds, { operator: '>' }] })}>
          Add a threshold
        </Button>
        <Checkbox
          label="Notify me"
          checked={spec.notify}
          onChange={(notify) => {
            onChange({ notify });
            if (notify) ask();
          }}
        />
      </Row>
      {spec.notify && permission !== 'granted' && (
        <Notice
          tone="warning"
          actions={permission === 'default' && <Button onClick={ask}>Allow notifications</Button>}
        >
          {NO_NOTIFICATIONS[permission]}
        </Notice>
      )}
    </>
  );
}
