import { useState } from 'react';
import { renameTables } from '../../cells/read-cell';
import { foldName } from '../../engine/table';
import { slug, uniqueName } from '../../lib/names';
import { updateTable, type StoredTable } from '../../storage/tables';
import { Button } from '../../ui/Button';
import controls from '../../ui/controls.module.css';
import { Dialog } from '../../ui/Dialog';
import { Field } from '../../ui/fields';
import { Hint, Stack } from '../../ui/layout';
import { attempt } from '../messages';
import { requireUnusedElsewhere } from '../safety/table-guard';
import { takenNames } from '../state/cell-actions';
import { editNotebook } from '../state/notebook-store';
import { refreshTables } from '../state/table-store';
import styles from './Import.module.css';

async function renameTable({ id, name: from }: StoredTable, to: string): Promise<void> {
  await requireUnusedElsewhere({ id, name: from });
  await updateTable(id, (table) => ({ ...table, name: to }));
  await refreshTables();
  const rename = (name: string) => (foldName(name) === foldName(from) ? to : name);
  editNotebook(({ imports, ...notebook }) => ({
    ...renameTables(notebook, rename),
    imports:
      imports &&
      Object.fromEntries(Object.entries(imports).map(([name, options]) => [rename(name), options])),
  }));
}

export function RenameDialog({ table, onClose }: { table: StoredTable; onClose: () => void }) {
  const [typed, setTyped] = useState(table.name);
  const name = slug(typed).replace(/^_|_$/g, '');
  const isTaken = name !== table.name && uniqueName(name, takenNames()) !== name;
  const fault = !name
    ? 'A name needs a letter or a digit.'
    : isTaken
      ? `${name} is already the name of a cell or a table.`
      : undefined;
  const submit = () => {
    if (name !== table.name) attempt('The table could not be renamed', renameTable(table, name));
    onClose();
  };
  return (
    <Dialog title={`Rename ${table.name}`} onClose={onClose}>
      <form action={submit}>
        <Stack>
          <Field label="New name" wide fault={fault}>
            {(id) => (
              <input
                id={id}
                className={controls.input}
                autoFocus
                value={typed}
                onChange={({ target }) => setTyped(target.value)}
              />
            )}
          </Field>
          <Hint>
            {name && name !== typed && `It will be called ${name}. `}This notebook’s cells follow the new
            name. Other notebooks keep the old one.
          </Hint>
          <div className={styles.end}>
            <Button onClick={onClose}>Cancel</Button>
            <Button look="primary" type="submit" disabled={fault !== undefined}>
              Rename
            </Button>
          </div>
        </Stack>
      </form>
    </Dialog>
  );
}
