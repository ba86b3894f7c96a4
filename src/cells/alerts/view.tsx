import { Download, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { LATEST_ROWS } from '../../analysis/latest-rows';
import { Queries } from '../../engine/queries';
import { toCsv } from '../../export/csv';
import { countOf } from '../../lib/format';
import { formatMoment } from '../../live/clock';
import { EMPTY_LOG, type Alert } from '../../storage/alert-log';
import { Button } from '../../ui/Button';
import { ConfirmDialog } from '../../ui/Dialog';
import { download } from '../../ui/download';
import { OnScreen, Row } from '../../ui/layout';
import { Notice } from '../../ui/Notice';
import { SmallTable, type SmallColumn } from '../../ui/SmallTable';
import { useAction } from '../../ui/use-action';
import type { ViewProps } from '../../widgets/kind';
import styles from '../../widgets/LatestRows.module.css';
import { useWorkbench } from '../../widgets/workbench';
import type { AlertsResult } from './result';
import type { AlertsSpec } from './spec';

export { Controls } from './Controls';

const COLUMNS: SmallColumn<Alert | undefined>[] = [
  { header: 'Raised', cell: (alert) => (alert ? formatMoment(alert.raisedAt) : '–') },
  { header: 'Rule', cell: (alert) => alert?.rule },
  { header: 'Value', numeric: true, cell: (alert) => alert?.value },
  {
    header: 'Where',
    cell: (alert) => (alert && alert.count > 1 ? countOf(alert.count, 'more alert') : alert?.place),
  },
  { header: 'Source', cell: (alert) => alert?.source },
];

export function Output({
  name,
  result,
  tables,
  onRun,
}: ViewProps<AlertsSpec, AlertsResult> & { result: AlertsResult }) {
  const { logId, latest } = result;
  const { engine, storage } = useWorkbench();
  const [isClearing, setClearing] = useState(false);
  const save = useAction(async (signal) => {
    if (tables.rows) download(await toCsv(new Queries(engine, { signal }), tables.rows), `${name}.csv`);
  });
  const clear = useAction(async () => {
    await storage.alertLogs.update(logId, (log = EMPTY_LOG) => ({ ...log, alerts: [], dropped: 0 }));
    onRun();
  });
  const error = save.error ?? clear.error;
  return (
    <>
      <div className={styles.latest}>
        <SmallTable
          label="Latest alerts"
          columns={COLUMNS}
          items={Array.from({ length: LATEST_ROWS }, (_, at) => latest[at])}
        />
      </div>
      <OnScreen>
        <Row>
          <Button icon={Download} disabled={latest.length === 0} onClick={() => save.start()}>
            Export the log
          </Button>
          <Button look="quiet" icon={Trash2} disabled={latest.length === 0} onClick={() => setClearing(true)}>
            Clear the log
          </Button>
        </Row>
      </OnScreen>
      {error && <Notice tone="error">{error}</Notice>}
      {isClearing && (
        <ConfirmDialog
          title="Clear the log?"
          action="Clear it"
          onConfirm={clear.start}
          onClose={() => setClearing(false)}
        >
          <p>Its alerts are not raised again, and this cannot be undone. Export it first to keep a record.</p>
        </ConfirmDialog>
      )}
    </>
  );
}
