import { ArrowDown, ArrowUp, CircleHelp, Copy, Link, Play, Plus, Trash2 } from 'lucide-react';
import { useState } from 'react';
import type { ReadCell } from '../../cells/read-cell';
import { TableSelect } from '../../cells/shared/TableSelect';
import type { Cell } from '../../notebook/schema';
import { IconButton } from '../../ui/Button';
import { InlineText } from '../../ui/fields';
import { Menu } from '../../ui/Menu';
import { attempt } from '../messages';
import type { CellRun } from '../run/state';
import { shareLink } from '../share/NotebookActions';
import {
  changeCell,
  changeInput,
  duplicateCell,
  moveCell,
  removeCell,
  renameCell,
} from '../state/cell-actions';
import { runner } from '../state/runner';
import { AddCellDialog } from './AddCell';
import styles from './Cell.module.css';
import { focusNeighbour } from './reveal';
import { titleOf } from './views';

export interface CellPlace {
  cell: Cell;
  isFirst: boolean;
  isLast: boolean;
}

export function CellHeader({
  read: { kind, spec },
  run,
  ...place
}: CellPlace & { read: ReadCell; run: CellRun }) {
  const { name } = place.cell;
  const Icon = kind?.icon ?? CircleHelp;
  const title = titleOf(place.cell);
  return (
    <header className={styles.header}>
      <h2 className={styles.title} aria-label={title}>
        <Icon />
        <InlineText
          label="Cell title"
          wraps
          value={title}
          onChange={(text) => changeCell(name, { title: text.trim() || undefined })}
        />
      </h2>
      <div className={styles.flow}>
        {typeof spec?.input === 'string' && (
          <TableSelect
            label="Input table"
            hideLabel
            cellName={name}
            ownTables={run.tables}
            value={spec.input}
            onChange={(input) => attempt('The input could not be changed', changeInput(name, input))}
          />
        )}
        <span aria-hidden>→</span>
        <InlineText
          label="Cell name"
          className={styles.name}
          value={name}
          onChange={(text) => renameCell(name, text)}
        />
      </div>
      <div className={styles.actions}>
        <IconButton label="Run this cell" icon={Play} onClick={() => runner.run(name)} />
        <CellMenu {...place} />
      </div>
    </header>
  );
}

export function CellMenu({ cell: { name }, isFirst, isLast }: CellPlace) {
  const [isAdding, setAdding] = useState(false);
  return (
    <>
      <Menu
        label="Cell actions"
        items={[
          { label: 'Add a cell below', icon: Plus, onSelect: () => setAdding(true) },
          { label: 'Move up', icon: ArrowUp, disabled: isFirst, onSelect: () => moveCell(name, -1) },
          { label: 'Move down', icon: ArrowDown, disabled: isLast, onSelect: () => moveCell(name, 1) },
          { label: 'Duplicate', icon: Copy, onSelect: () => duplicateCell(name) },
          { label: 'Link to this cell', icon: Link, onSelect: () => shareLink(name) },
          {
            label: 'Delete',
            icon: Trash2,
            danger: true,
            onSelect: () => (focusNeighbour(name), removeCell(name)),
          },
        ]}
      />
      {isAdding && <AddCellDialog after={name} onClose={() => setAdding(false)} />}
    </>
  );
}
