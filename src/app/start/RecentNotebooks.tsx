import { Copy, NotebookText, Trash2 } from 'lucide-react';
import { useCallback, useEffect, useState } from 'react';
import { countOf } from '../../lib/format';
import { randomId } from '../../lib/hash';
import { deleteNotebook, listNotebooks, saveNotebook, type SavedNotebook } from '../../storage/notebooks';
import { ConfirmDialog } from '../../ui/Dialog';
import { Hint } from '../../ui/layout';
import { Menu } from '../../ui/Menu';
import { attempt } from '../messages';
import { notebookHref } from '../route';
import styles from './StartPage.module.css';

const when = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export function RecentNotebooks() {
  const [saved, setSaved] = useState<SavedNotebook[]>();
  const [doomed, setDoomed] = useState<SavedNotebook>();
  const reload = useCallback(() => listNotebooks().then(setSaved), []);
  useEffect(() => attempt('Your notebooks could not be listed', reload()), [reload]);

  const duplicate = ({ notebook }: SavedNotebook) => {
    const copy = { ...notebook, title: `${notebook.title} (copy)` };
    attempt('The copy could not be saved', saveNotebook(randomId(), copy).then(reload));
  };

  if (saved?.length === 0) return <Hint>None yet. Your work is saved here as you go.</Hint>;
  return (
    <>
      <ul className={styles.list}>
        {saved?.map((entry) => (
          <li key={entry.id}>
            <a href={notebookHref(entry.id)}>
              <NotebookText />
              <strong>{entry.notebook.title}</strong>
              <small>
                {countOf(entry.notebook.cells.length, 'cell')} · {when.format(entry.savedAt)}
              </small>
            </a>
            <Menu
              label={`Actions for ${entry.notebook.title}`}
              items={[
                { label: 'Duplicate', icon: Copy, onSelect: () => duplicate(entry) },
                { label: 'Delete', icon: Trash2, danger: true, onSelect: () => setDoomed(entry) },
              ]}
            />
          </li>
        ))}
      </ul>
      {doomed && (
        <ConfirmDialog
          title={`Delete “${doomed.notebook.title}”?`}
          action="Delete the notebook"
          onConfirm={() =>
            attempt('The notebook could not be deleted', deleteNotebook(doomed.id).then(reload))
          }
          onClose={() => setDoomed(undefined)}
        >
          <p>This cannot be undone. Its tables stay in this browser.</p>
        </ConfirmDialog>
      )}
    </>
  );
}
