import { Ellipsis, type LucideIcon } from 'lucide-react';
import { Button, Menu as AriaMenu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';
import { classes } from './classes';
import styles from './controls.module.css';

export interface MenuEntry {
  label: string;
  icon?: LucideIcon;
  disabled?: boolean;
  danger?: boolean;
  onSelect: () => void;
}

interface MenuProps {
  label: string;
  /** Shows the label beside the icon. */
  labelled?: boolean;
  icon?: LucideIcon;
  items: MenuEntry[];
}

export function Menu({ label, labelled, icon: Icon = Ellipsis, items }: MenuProps) {
  return (
    <MenuTrigger>
      <Button
        aria-label={label}
        className={classes(styles.button, styles.quiet, !labelled && styles.iconOnly)}
      >
        <Icon />
        {labelled && label}
      </Button>
      <Popover className={styles.popover} placement={labelled ? 'bottom start' : 'bottom end'} offset={4}>
        <AriaMenu className={styles.menu}>
          {items.map(({ label, icon: ItemIcon, disabled, danger, onSelect }) => (
            <MenuItem
              key={label}
              className={classes(styles.menuItem, danger && styles.danger)}
              textValue={label}
              isDisabled={disabled}
              onAction={onSelect}
            >
              {ItemIcon && <ItemIcon />}
              {label}
            </MenuItem>
          ))}
        </AriaMenu>
      </Popover>
    </MenuTrigger>
  );
}
