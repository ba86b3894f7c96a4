import { KINDS } from '../../cells/registry';
import type { CellKind } from '../../runtime/contract';
import { Dialog } from '../../ui/Dialog';
import { addAndReveal } from '../shell/add-cell';
import { useRuntime } from '../shell/runtime-context';
import styles from './AddCell.module.css';

const GROUPS: CellKind['group'][] = ['Prepare', 'Explore', 'Control', 'Learn', 'Write'];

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
  const runtime = useRuntime();
  return (
    <section className={styles.panel} aria-label="Add a cell">
      <h2>Add a cell</h2>
      <KindChooser onChoose={(kind) => addAndReveal(runtime, { kind })} />
    </section>
  );
}

export function AddCellDialog({ after, onClose }: { after: string; onClose: () => void }) {
  const runtime = useRuntime();
  const choose = (kind: string) => {
    onClose();
    addAndReveal(runtime, { kind }, after);
  };
  return (
    <Dialog title={`Add a cell below ${after}`} wide onClose={onClose}>
      <KindChooser onChoose={choose} />
    </Dialog>
  );
}
