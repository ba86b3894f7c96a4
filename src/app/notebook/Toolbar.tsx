import { PanelLeft, Play, Redo2, Square, Undo2 } from 'lucide-react';
import { useEffect } from 'react';
import { UNTITLED } from '../../notebook/schema';
import { Button, IconButton } from '../../ui/Button';
import { InlineText } from '../../ui/fields';
import { Brand, SchemeButton } from '../Brand';
import { CommandPalette } from '../commands/CommandPalette';
import { isBusy } from '../run/state';
import { NotebookActions } from '../share/NotebookActions';
import { editNotebook, redoEdit, undoEdit, useNotebookStore } from '../state/notebook-store';
import { runner, useRunState } from '../state/runner';
import styles from './Toolbar.module.css';

/** In a text field, these keys undo the typing. */
function undoOrRedo(event: KeyboardEvent): void {
  const isTyping = (event.target as Element).closest(
    'input:not([type=checkbox], [type=range]), textarea, [contenteditable]',
  );
  const key = event.key.toLowerCase();
  if (isTyping || !(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
  event.preventDefault();
  if (key === 'y' || event.shiftKey) redoEdit();
  else undoEdit();
}

export function Toolbar({
  showsSidebar,
  onToggleSidebar,
}: {
  showsSidebar: boolean;
  onToggleSidebar: () => void;
}) {
  const { past, present, future } = useNotebookStore(({ history }) => history);
  const isRunning = useRunState(({ runs }) => [...runs.values()].some(isBusy));

  useEffect(() => void (document.title = `${present.title} · Lauter`), [present.title]);
  useEffect(() => {
    addEventListener('keydown', undoOrRedo);
    return () => removeEventListener('keydown', undoOrRedo);
  }, []);

  return (
    <header className={styles.toolbar}>
      <IconButton
        className={styles.narrowOnly}
        label="Tables"
        icon={PanelLeft}
        aria-expanded={showsSidebar}
        onClick={onToggleSidebar}
      />
      <Brand />
      <h1 className={styles.title} aria-label={present.title}>
        <InlineText
          label="Notebook title"
          value={present.title}
          onChange={(title) => editNotebook((notebook) => ({ ...notebook, title: title.trim() || UNTITLED }))}
        />
      </h1>
      <CommandPalette />
      <IconButton label="Undo" icon={Undo2} disabled={past.length === 0} onClick={undoEdit} />
      <IconButton
        className={styles.roomyOnly}
        label="Redo"
        icon={Redo2}
        disabled={future.length === 0}
        onClick={redoEdit}
      />
      <Button
        className={styles.run}
        look="quiet"
        icon={isRunning ? Square : Play}
        aria-label={isRunning ? 'Stop all' : 'Run all'}
        onClick={() => (isRunning ? runner.cancelAll() : runner.runAll())}
      >
        <span>{isRunning ? 'Stop all' : 'Run all'}</span>
      </Button>
      <div className={styles.roomyOnly}>
        <SchemeButton />
      </div>
      <NotebookActions />
    </header>
  );
}
