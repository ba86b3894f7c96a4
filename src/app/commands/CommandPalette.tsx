import { Search } from 'lucide-react';
import { useEffect, useState } from 'react';
import { Autocomplete, Header, Input, Menu, MenuItem, MenuSection, TextField } from 'react-aria-components';
import type { Table } from '../../engine/table';
import type { Notebook } from '../../notebook/schema';
import { IconButton } from '../../ui/Button';
import { classes } from '../../ui/classes';
import controls from '../../ui/controls.module.css';
import { Dialog } from '../../ui/Dialog';
import { Hint } from '../../ui/layout';
import { cellElementId } from '../shell/reveal';
import { useRuntime } from '../shell/runtime-context';
import { RowsDialog } from '../sidebar/RowsDialog';
import styles from './CommandPalette.module.css';
import { commandGroups } from './commands';
import { searchCommands, type CommandGroup } from './search';

const focusedCell = ({ cells }: Notebook): string | undefined =>
  cells.find(({ name }) => document.getElementById(cellElementId(name))?.contains(document.activeElement))
    ?.name;

/** The toolbar's button, and the palette that it or Ctrl+K opens. */
export function CommandPalette() {
  const runtime = useRuntime();
  const [groups, setGroups] = useState<CommandGroup[]>();
  const [table, setTable] = useState<Table>();

  useEffect(() => {
    const openByKey = (event: KeyboardEvent) => {
      if (event.key !== 'k' || !(event.ctrlKey || event.metaKey) || event.defaultPrevented) return;
      event.preventDefault();
      if (!document.querySelector('[role=dialog]'))
        setGroups(commandGroups(runtime, focusedCell(runtime.notebook.current), setTable));
    };
    addEventListener('keydown', openByKey);
    return () => removeEventListener('keydown', openByKey);
  }, [runtime]);

  return (
    <>
      <IconButton
        label="Commands"
        title="Commands (Ctrl+K, or ⌘K on a Mac)"
        aria-keyshortcuts="Control+K Meta+K"
        icon={Search}
        onClick={() => setGroups(commandGroups(runtime, undefined, setTable))}
      />
      {groups && <Palette groups={groups} onClose={() => setGroups(undefined)} />}
      {table && <RowsDialog table={table} onClose={() => setTable(undefined)} />}
    </>
  );
}

function Palette({ groups, onClose }: { groups: CommandGroup[]; onClose: () => void }) {
  const [typed, setTyped] = useState('');
  return (
    <Dialog title="Commands" onClose={onClose}>
      <Autocomplete inputValue={typed} onInputChange={setTyped}>
        <TextField aria-label="Find a command" autoFocus>
          <Input
            role="combobox"
            aria-haspopup="menu"
            aria-expanded
            className={classes(controls.input, styles.input)}
            placeholder="Go to a cell, add one, open a table…"
          />
        </TextField>
        <Menu
          aria-label="Commands found"
          className={styles.list}
          renderEmptyState={() => <Hint>Nothing matches. Try fewer words.</Hint>}
        >
          {searchCommands(groups, typed).map(({ title, commands }) => (
            <MenuSection key={title} id={title}>
              <Header className={styles.group}>{title}</Header>
              {commands.map(({ label, detail, icon: Icon, onSelect }, index) => (
                <MenuItem
                  key={index}
                  id={`${title} ${index}`}
                  textValue={label}
                  className={classes(controls.menuItem, styles.command)}
                  onAction={() => (onClose(), onSelect())}
                >
                  {Icon && <Icon />}
                  <span>{label}</span>
                  <small>{detail}</small>
                </MenuItem>
              ))}
            </MenuSection>
          ))}
        </Menu>
      </Autocomplete>
    </Dialog>
  );
}
