import { Plus } from 'lucide-react';
import { FileButton } from '../../ui/FileButton';
import { Hint } from '../../ui/layout';
import { addFiles } from '../import/start-jobs';
import { useRunState, useRuntime, useStoredTables } from '../shell/runtime-context';
import { Outline } from './Outline';
import styles from './Sidebar.module.css';
import { StoredTableItem } from './StoredTableItem';
import { TableItem } from './TableItem';

/** `onGo` is called when the user leaves for a cell, which on a phone lies under the sidebar. */
export function Sidebar({ onGo }: { onGo: () => void }) {
  const entries = useStoredTables(useRuntime()) ?? [];
  const runs = useRunState((state) => state.runs);
  const results = [...runs.values()].flatMap(({ tables }) => tables.rows ?? []);
  return (
    <div className={styles.sidebar}>
      <Outline onGo={onGo} />
      <header>
        <h2>Tables</h2>
        <FileButton look="quiet" icon={Plus} purpose="Data files" multiple onFiles={addFiles}>
          Add files
        </FileButton>
      </header>
      {entries.length === 0 && <Hint>Drop a file anywhere on the page.</Hint>}
      <ul>
        {entries.map((entry) => (
          <StoredTableItem key={entry.record.id} entry={entry} isOpenAtFirst={entries.length === 1} />
        ))}
      </ul>
      {results.length > 0 && (
        <header>
          <h2>Results</h2>
        </header>
      )}
      <ul>
        {results.map((table) => (
          <TableItem key={table.name} name={table.name} table={table} />
        ))}
      </ul>
    </div>
  );
}
