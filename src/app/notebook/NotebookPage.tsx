import { useCallback, useEffect, useMemo, useState } from 'react';
import { WorkbenchContext } from '../../cells/shared/workbench';
import { messageOf } from '../../lib/abort';
import { classes } from '../../ui/classes';
import { Notice } from '../../ui/Notice';
import { Progress } from '../../ui/Progress';
import { ImportProgress } from '../import/ImportProgress';
import { attempt, Messages } from '../messages';
import { START_HREF } from '../route';
import { MissingTables } from '../safety/MissingTables';
import { Sidebar } from '../sidebar/Sidebar';
import { engine } from '../state/engine';
import { openNotebook, useNotebook, useNotebookStore } from '../state/notebook-store';
import { useRunState } from '../state/runner';
import { refreshTables, useTableStore } from '../state/table-store';
import { StudyOffers } from '../studies/StudyOffers';
import { addAndReveal, AddCellPanel } from './AddCell';
import { CellFrame } from './CellFrame';
import styles from './NotebookPage.module.css';
import { revealCell } from './reveal';
import { Toolbar } from './Toolbar';

export function NotebookPage({ id }: { id: string }) {
  const isOpen = useNotebookStore((open) => open.id === id);
  const [problem, setProblem] = useState<string>();

  useEffect(() => {
    const leaving = new AbortController();
    openNotebook(id, leaving.signal).catch((error: unknown) => setProblem(messageOf(error)));
    attempt('Your tables could not be opened', refreshTables());
    return () => leaving.abort();
  }, [id]);

  if (isOpen) return <Workspace />;
  return (
    <main className={styles.cells}>
      {problem && (
        <Notice tone="error" actions={<a href={START_HREF}>Go to the start page</a>}>
          {problem}
        </Notice>
      )}
    </main>
  );
}

function Workspace() {
  const { cells } = useNotebook();
  const tables = useRunState((state) => state.tables);
  const hasTables = useTableStore(({ entries }) => entries !== undefined);
  const [showsSidebar, setShowsSidebar] = useState(false);
  const hideSidebar = useCallback(() => setShowsSidebar(false), []);
  const workbench = useMemo(() => ({ engine, tables, cells, addCell: addAndReveal }), [tables, cells]);

  return (
    <WorkbenchContext value={workbench}>
      {cells[0] && (
        <button type="button" className={styles.skip} onClick={() => revealCell(cells[0]!.name)}>
          Skip to the cells
        </button>
      )}
      <Toolbar showsSidebar={showsSidebar} onToggleSidebar={() => setShowsSidebar(!showsSidebar)} />
      <div className={styles.body}>
        <aside className={classes(styles.sidebar, showsSidebar && styles.shown)} aria-label="Tables">
          <Sidebar onGo={hideSidebar} />
        </aside>
        <main className={styles.cells}>
          <div className={styles.status}>
            <Messages />
            <ImportProgress />
            <StudyOffers />
            {!hasTables && <Progress doing="Opening your tables" />}
          </div>
          {hasTables && <MissingTables />}
          {cells.map((cell, index) => (
            <CellFrame
              key={cell.name}
              cell={cell}
              isFirst={index === 0}
              isLast={index === cells.length - 1}
            />
          ))}
          {hasTables && <AddCellPanel />}
        </main>
      </div>
    </WorkbenchContext>
  );
}
