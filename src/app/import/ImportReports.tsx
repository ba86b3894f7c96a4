import { X } from 'lucide-react';
import { hasOwnTypes } from '../../import/member';
import { warningsOf } from '../../import/report';
import { countOf } from '../../lib/format';
import type { StoredTable } from '../../storage/records';
import { Button, IconButton } from '../../ui/Button';
import { Dialog } from '../../ui/Dialog';
import { Hint } from '../../ui/layout';
import { Notice } from '../../ui/Notice';
import { Tabs } from '../../ui/Tabs';
import { editorRuntime } from '../browser/editor';
import { useStoredTables } from '../shell/runtime-context';
import styles from './Import.module.css';
import { NoticeText, offerTaker } from './NoticeText';
import { ReadingPanel } from './ReadingPanel';
import { markReport, openReport, useReports } from './reports';
import { ReportView } from './ReportView';

const MOST_SHOWN = 3;

function Warnings({ table }: { table: StoredTable }) {
  const report = table.reports?.at(-1);
  const warnings = warningsOf(report);
  const actions = (
    <>
      <Button onClick={() => openReport(table.id)}>Import report</Button>
      <IconButton label="Dismiss" icon={X} onClick={() => markReport(table.id, false)} />
    </>
  );
  return (
    <Notice tone="warning" actions={actions}>
      <strong>
        {table.name}: read {countOf(report?.rows ?? 0, 'row')} from {report?.file}
      </strong>
      <ul className={styles.warnings}>
        {warnings.slice(0, MOST_SHOWN).map((notice) => (
          <li key={notice.text}>
            <NoticeText notice={notice} take={offerTaker(table)} />
          </li>
        ))}
        {warnings.length > MOST_SHOWN && (
          <li>The report has {countOf(warnings.length - MOST_SHOWN, 'more warning')}.</li>
        )}
      </ul>
    </Notice>
  );
}

function ReportDialog({ table }: { table: StoredTable }) {
  const first = table.reports?.[0];
  return (
    <Dialog title={`Import of ${table.name}`} wide onClose={() => openReport(undefined)}>
      {first ? (
        <Tabs
          label="Import"
          tabs={[
            { label: 'Report', content: <ReportView table={table} /> },
            !hasOwnTypes(first.format) && {
              label: 'Change how it is read',
              content: <ReadingPanel table={table} report={first} />,
            },
          ]}
        />
      ) : (
        <Hint>This table was not read from a file, so it has no report.</Hint>
      )}
    </Dialog>
  );
}

export function ImportReports() {
  const { unread, open } = useReports();
  const tables = useStoredTables(editorRuntime())?.map(({ record }) => record) ?? [];
  const opened = tables.find(({ id }) => id === open);
  return (
    <>
      {tables.map((table) => unread.includes(table.id) && <Warnings key={table.id} table={table} />)}
      {opened && <ReportDialog table={opened} />}
    </>
  );
}
