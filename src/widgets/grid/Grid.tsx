import { useVirtualizer } from '@tanstack/react-virtual';
import { use, useEffect, useId, useRef, useState, type KeyboardEvent, type MouseEvent } from 'react';
import type { Sort, TextRow } from '../../engine/pager';
import { isNumeric, type Column, type Table } from '../../engine/table';
import { formatCount } from '../../lib/format';
import { classes } from '../../ui/classes';
import { InTurn } from '../../ui/InTurn';
import { OnPaper } from '../../ui/on-paper';
import { useAction } from '../../ui/use-action';
import { useSeen } from '../../ui/use-seen';
import { shownText } from './cell-text';
import styles from './Grid.module.css';
import { GridFooter } from './GridFooter';
import { GridHeader } from './GridHeader';
import { PaperRows } from './PaperRows';
import { contains, placeAfter, textOf, wholeOf, type Place, type Selection } from './selection';
import { usePages } from './use-pages';
import { ROW_HEIGHT, useRowWindow } from './use-row-window';

const CHARACTER_WIDTH = 7.6;
const MEASURED_ROWS = 100;

interface GridProps {
  table: Table;
  mostRows?: number;
  /** The name of a column to scroll to. */
  showColumn?: string;
}

/** Any table, of any size: only the cells in view are fetched and drawn. */
export function Grid(props: GridProps) {
  if (use(OnPaper)) return <PaperRows table={props.table} />;
  // Measuring it lays out the whole page, which is too much for the task that shows a result.
  return (
    <InTurn>
      <ScrollingGrid {...props} />
    </InTurn>
  );
}

function ScrollingGrid({ table, mostRows = 10, showColumn }: GridProps) {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [wantedSort, setSort] = useState<Sort>();
  const [selection, setSelection] = useState<Selection>();
  const { columns, rowCount } = table;
  const sort = columns.some(({ name }) => name === wantedSort?.column) ? wantedSort : undefined;
  const shown = Math.min(mostRows, rowCount);
  const { first, travel, scrollTo, onScroll } = useRowWindow(scroller, rowCount, shown);
  const isSeen = useSeen(scroller, 1600);
  const { pager, rowAt, isLoading, error } = usePages(
    isSeen ? table : undefined,
    sort,
    first,
    first + Math.max(0, shown - 1),
  );
  const widths = useColumnWidths(columns, rowAt);
  const gutter = 20 + formatCount(rowCount).length * CHARACTER_WIDTH;

  const virtualizer = useVirtualizer({
    horizontal: true,
    count: columns.length,
    getScrollElement: () => scroller.current,
    estimateSize: (index) => widths[index]!,
    paddingStart: gutter,
    scrollPaddingStart: gutter,
    overscan: 3,
  });
  const widthsKey = widths.join();
  useEffect(() => virtualizer.measure(), [virtualizer, widthsKey]);
  const shownIndex = columns.findIndex(({ name }) => name === showColumn);
  const shownLeft = shownIndex > 0 ? widths.slice(0, shownIndex).reduce((a, b) => a + b) : undefined;
  const totalWidth = virtualizer.getTotalSize();
  useEffect(() => {
    if (shownLeft) scroller.current?.scrollTo({ left: shownLeft });
  }, [shownLeft, totalWidth]);
  const places = virtualizer.getVirtualItems();

  const copy = useAction(async () => {
    if (pager) await navigator.clipboard.writeText(await textOf(selection ?? wholeOf(table), table, pager));
  });
  const select = (head: Place, extend: boolean) =>
    setSelection({ head, anchor: (extend && selection?.anchor) || head });

  const onKeyDown = (event: KeyboardEvent) => {
    if (event.target !== event.currentTarget || rowCount === 0) return;
    const isCommand = event.ctrlKey || event.metaKey;
    const head = placeAfter(event, selection?.head ?? { row: first, column: 0 }, table, shown);
    if (head) {
      select(head, event.shiftKey);
      scrollTo(Math.min(head.row, Math.max(first, head.row - shown + 1)));
      virtualizer.scrollToIndex(head.column);
    } else if (isCommand && event.key === 'a') setSelection(wholeOf(table));
    else if (isCommand && event.key === 'c') copy.start();
    else if (event.key === 'Escape' && selection) setSelection(undefined);
    else return;
    event.preventDefault();
  };

  const cellProps = (place: Place) => ({
    id: `${id}-${place.row}-${place.column}`,
    'aria-colindex': place.column + 2,
    'aria-selected': contains(selection, place),
    onMouseDown: (event: MouseEvent) => select(place, event.shiftKey),
    onMouseEnter: (event: MouseEvent) => event.buttons === 1 && select(place, true),
  });
  const head = selection?.head;
  const isHeadShown =
    head &&
    head.row >= first &&
    head.row < first + shown &&
    places.some(({ index }) => index === head.column);

  return (
    <div className={styles.frame}>
      <div
        ref={scroller}
        className={styles.scroller}
        role="grid"
        tabIndex={0}
        aria-label={`Rows of ${table.name}`}
        aria-rowcount={rowCount + 1}
        aria-colcount={columns.length + 1}
        aria-multiselectable
        aria-busy={isLoading}
        aria-activedescendant={isHeadShown ? cellProps(head).id : undefined}
        onScroll={onScroll}
        onKeyDown={onKeyDown}
      >
        <div style={{ height: (shown + 1) * ROW_HEIGHT, width: totalWidth, minWidth: '100%' }}>
          <div style={{ height: (shown + 1) * ROW_HEIGHT + travel }}>
            <div className={styles.window}>
              <GridHeader
                {...{ columns, places, gutter, sort }}
                onSort={(next) => (setSort(next), scrollTo(0))}
              />
              {Array.from({ length: shown }, (_, offset) => first + offset).map((row, offset) => (
                <div key={offset} role="row" aria-rowindex={row + 2} className={styles.row}>
                  <div role="rowheader" className={styles.gutter} style={{ width: gutter }}>
                    {formatCount(row + 1)}
                  </div>
                  {places.map(({ index, start, size }) => {
                    const [column, text] = [columns[index]!, rowAt(row)?.[index]];
                    const className = classes(
                      styles.cell,
                      isNumeric(column) && styles.numeric,
                      text === null && styles.missing,
                    );
                    return (
                      <div
                        key={index}
                        role="gridcell"
                        className={className}
                        style={{ left: start, width: size }}
                        title={text ?? undefined}
                        {...cellProps({ row, column: index })}
                      >
                        {text === null ? 'null' : text && shownText(text, column)}
                      </div>
                    );
                  })}
                </div>
              ))}
            </div>
          </div>
        </div>
      </div>
      <GridFooter
        sort={sort}
        table={table}
        isLoading={isLoading}
        error={error}
        copy={copy}
        hasSelection={Boolean(selection)}
      />
    </div>
  );
}

/** From the names and the first rows. They are kept when those rows leave memory, so that columns never jump. */
function useColumnWidths(columns: Column[], rowAt: (row: number) => TextRow | undefined): number[] {
  const [measured, setMeasured] = useState<{ columns: Column[]; widths: number[] }>();
  if (measured?.columns === columns) return measured.widths;
  // On a phone, a long text must leave room for the column beside it.
  const widest = Math.min(340, 0.45 * innerWidth);
  const widths = columns.map((column, index) => {
    const lengths = Array.from(
      { length: MEASURED_ROWS },
      (_, row) => shownText(rowAt(row)?.[index] ?? 'null', column).length,
    );
    return Math.ceil(
      Math.min(widest, 26 + CHARACTER_WIDTH * Math.max(column.name.length + 1, 5, ...lengths)),
    );
  });
  if (rowAt(0)) setMeasured({ columns, widths });
  return widths;
}
