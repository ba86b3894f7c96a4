import type { ReactNode } from 'react';
import { classes } from './classes';
import styles from './display.module.css';
import { Explained } from './glossary/Explained';

export interface SmallColumn<Item> {
  header: string;
  numeric?: boolean;
  cell: (item: Item) => ReactNode;
}

interface SmallTableProps<Item> {
  label: string;
  columns: SmallColumn<Item>[];
  items: readonly Item[];
}

/** A longer table scrolls within its own frame. */
const SHOWN_WHOLE = 25;

/** A formatted table of up to a few hundred rows. More belong in the grid. */
export function SmallTable<Item>({ label, columns, items }: SmallTableProps<Item>) {
  const classOf = ({ numeric }: SmallColumn<Item>) => (numeric ? styles.numeric : undefined);
  return (
    <div
      className={classes(styles.scroller, items.length > SHOWN_WHOLE && styles.long)}
      tabIndex={0}
      role="group"
      aria-label={label}
    >
      <table className={styles.table} aria-label={label}>
        <thead>
          <tr>
            {columns.map((column, index) => (
              <th key={index} scope="col" className={classOf(column)}>
                <Explained text={column.header} />
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {items.map((item, row) => (
            <tr key={row}>
              {columns.map((column, index) => (
                <td key={index} className={classOf(column)}>
                  {column.cell(item)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
