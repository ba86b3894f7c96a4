import type { VirtualItem } from '@tanstack/react-virtual';
import { ArrowDown, ArrowUp } from 'lucide-react';
import type { Sort } from '../../../engine/pager';
import { isNumeric, type Column } from '../../../engine/table';
import { classes } from '../../../ui/classes';
import styles from './Grid.module.css';

interface GridHeaderProps {
  columns: Column[];
  places: VirtualItem[];
  gutter: number;
  sort: Sort | undefined;
  onSort: (sort: Sort | undefined) => void;
}

/** A click sorts upwards, a second downwards, and a third restores the table's own order. */
export function GridHeader({ columns, places, gutter, sort, onSort }: GridHeaderProps) {
  return (
    <div role="row" aria-rowindex={1} className={classes(styles.row, styles.header)}>
      <div role="columnheader" className={styles.gutter} style={{ width: gutter }}>
        <span className="visually-hidden">Row</span>
      </div>
      {places.map(({ index, start, size }) => {
        const column = columns[index]!;
        const own = sort?.column === column.name ? sort : undefined;
        return (
          <div
            key={index}
            role="columnheader"
            aria-colindex={index + 2}
            aria-sort={own && (own.descending ? 'descending' : 'ascending')}
            className={classes(styles.cell, isNumeric(column) && styles.numeric)}
            style={{ left: start, width: size }}
          >
            <button
              type="button"
              title={`${column.name} (${column.type.toLowerCase()}). Click to sort.`}
              onClick={() =>
                onSort(own?.descending ? undefined : { column: column.name, descending: Boolean(own) })
              }
            >
              <span>{column.name}</span>
              {own && (own.descending ? <ArrowDown /> : <ArrowUp />)}
            </button>
          </div>
        );
      })}
    </div>
  );
}
