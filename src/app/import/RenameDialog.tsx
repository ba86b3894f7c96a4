import { useState } from 'react';
import { slug, uniqueName } from '../../lib/names';
import { renameTable } from '../../runtime/table-actions';
import type { StoredTable } from '../../storage/records';
import { Button } from '../../ui/Button';
import controls from '../../ui/controls.module.css';
import { Dialog } from '../../ui/Dialog';
import { Field } from '../../ui/fields';
import { Hint, Stack } from '../../ui/layout';
import { attempt } from '../shell/messages';
import { useRuntime } from '../shell/runtime-context';
import styles from './Import.module.css';

export function RenameDialog({ table, onClose }: { table: StoredTable; onClose: () => void }) {
  const runtime = useRuntime();
  const [typed, setTyped] = useState(table.name);
  const name = slug(typed).replace(/^_|_$/g, '');
  const isTaken = name !== table.name && uniqueName(name, runtime.cells.takenNames()) !== name;
  const fault = !name
    ? 'A name needs a letter or a digit.'
    : isTaken
      ? `${name} is already the name of a cell or a table.`
      : undefined;
  const submit = () => {
    if (name !== table.name) attempt('The table could not be renamed', renameTable(runtime, table, name));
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
            {name && name !== typed && `It will be called ${name}. `}Every notebook that reads it follows the
            new name.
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
