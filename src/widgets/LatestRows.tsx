import { LATEST_ROWS, type Latest } from '../analysis/latest-rows';
import { isNumeric, type Column } from '../engine/table';
import { formatCount, formatFixed } from '../lib/format';
import { SmallTable, type SmallColumn } from '../ui/SmallTable';
import { shownText } from './grid/cell-text';
import styles from './LatestRows.module.css';

type Item = Latest['rows'][number] | undefined;

function textOf(text: string | null | undefined, column: Column): string {
  if (text == null) return '–';
  return column.name === 'probability' && column.kind === 'decimal'
    ? formatFixed(Number(text), 2)
    : shownText(text, column);
}

/** Always as many lines, filled or not, so that arrivals do not move the page. */
export function LatestRows({ label, latest: { columns, rows } }: { label: string; latest: Latest }) {
  const shown = columns.map((column, at): SmallColumn<Item> => ({
    header: column.name,
    numeric: isNumeric(column),
    cell: (row) => row && textOf(row.texts[at], column),
  }));
  return (
    <div className={styles.latest}>
      <SmallTable<Item>
        label={label}
        columns={[{ header: 'Row', cell: (row) => (row ? formatCount(row.number) : '–') }, ...shown]}
        items={Array.from({ length: LATEST_ROWS }, (_, at) => rows[at])}
      />
    </div>
  );
}
