import { use, useState, type ReactNode } from 'react';
import { formatCount } from '../lib/format';
import { Button } from './Button';
import { classes } from './classes';
import styles from './display.module.css';
import { Explained } from './glossary/Explained';
import { OnPaper } from './on-paper';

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
/** Thousands of rows, one for each column of a wide table, take seconds to draw. */
const SHOWN_AT_FIRST = 200;

/** A formatted table of results. Rows of data belong in the grid. */
export function SmallTable<Item>({ label, columns, items }: SmallTableProps<Item>) {
  const [showsAll, setShowsAll] = useState(use(OnPaper));
  const shown = showsAll ? items : items.slice(0, SHOWN_AT_FIRST);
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
          {shown.map((item, row) => (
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
      {shown.length < items.length && (
        <Button look="quiet" onClick={() => setShowsAll(true)}>
          Show all {formatCount(items.length)}
        </Button>
      )}
    </div>
  );
}
