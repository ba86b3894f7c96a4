import type { CellKind, Suggestion } from '../../cells/contract';
import { KINDS } from '../../cells/registry';
import { Dialog } from '../../ui/Dialog';
import { attempt } from '../messages';
import { addCell } from '../state/cell-actions';
import styles from './AddCell.module.css';
import { revealCell } from './reveal';

const GROUPS: CellKind['group'][] = ['Prepare', 'Explore', 'Control', 'Learn', 'Write'];

export function addAndReveal(cell: Suggestion['cell'], after?: string): void {
  attempt('The cell could not be added', addCell(cell, after).then(revealCell));
}

function KindChooser({ onChoose }: { onChoose: (kind: string) => void }) {
  return (
    <div className={styles.groups}>
      {GROUPS.map((group) => (
        <div key={group} role="group" aria-label={group} className={styles.group}>
          <span aria-hidden>{group}</span>
          {KINDS.filter((kind) => kind.group === group).map(({ id, label, purpose, icon: Icon }) => (
            <button
              key={id}
              type="button"
              aria-label={`Add ${label}`}
              aria-description={purpose}
              onClick={() => onChoose(id)}
            >
              <Icon />
              <strong>{label}</strong>
              <small>{purpose}</small>
            </button>
          ))}
        </div>
      ))}
    </div>
  );
}

export function AddCellPanel() {
  return (
    <section className={styles.panel} aria-label="Add a cell">
      <h2>Add a cell</h2>
      <KindChooser onChoose={(kind) => addAndReveal({ kind })} />
    </section>
  );
}

export function AddCellDialog({ after, onClose }: { after: string; onClose: () => void }) {
  const choose = (kind: string) => {
    onClose();
    addAndReveal({ kind }, after);
  };
  return (
    <Dialog title={`Add a cell below ${after}`} wide onClose={onClose}>
      <KindChooser onChoose={choose} />
    </Dialog>
  );
}
