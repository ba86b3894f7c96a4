import { Decimal, makeData, Uint64, type Data } from 'apache-arrow';
import type { FileMetaData, SchemaTree } from 'hyparquet';
import { ColumnBuilder, type StoredType } from '../../batch';
import { jsonOf, leafOf, textIn, textOrHex, type Leaf } from './leaves';
import { isNested, readingOf } from './nested';

/** Some of a column's raw values, and the row of the batch at which they start. */
export type Piece = { values: ArrayLike<unknown>; start: number };

export interface Column {
  type: StoredType;
  build(pieces: Piece[], rows: number): Data;
}

const MOST_DIGITS = 38;
/** Just below 2^63, since the bounds of a decimal come rounded. */
const LARGEST_LONG = 9.2e18;

function forEachValue(pieces: Piece[], { convert }: Leaf, take: (row: number, value: unknown) => void): void {
  for (const { values, start } of pieces) {
    for (let at = 0; at < values.length; at++)
      if (values[at] != null) take(start + at, convert ? convert(values[at] as never) : values[at]);
  }
}

const plainColumn = (type: StoredType, convert: Leaf['convert']): Column => ({
  type,
  build(pieces, rows) {
    const builder = new ColumnBuilder('', type, rows);
    forEachValue(pieces, { type, convert }, (row, value) => {
      if (type === 'text') builder.setText(row, `${value as string | bigint}`);
      else if (typeof value === 'bigint') builder.setBigInt(row, value);
      else builder.setNumber(row, value as number);
    });
    return builder.finish(rows);
  },
});

/** Keeps every digit, as a UBIGINT or a DECIMAL(38,0). */
function wideColumn(leaf: Leaf, isDecimal: boolean): Column {
  const halves = isDecimal ? 2 : 1;
  return {
    type: isDecimal ? 'decimal' : 'integer',
    build(pieces, length) {
      const nullBitmap = new Uint8Array((length >> 3) + 8);
      const data = new BigUint64Array(halves * length);
      forEachValue(pieces, leaf, (row, value) => {
        nullBitmap[row >> 3]! |= 1 << (row & 7);
        data[halves * row] = value as bigint;
        if (isDecimal) data[2 * row + 1] = (value as bigint) >> 64n;
      });
      const shared = { length, nullBitmap, nullCount: -1 };
      return isDecimal
        ? makeData({ ...shared, type: new Decimal(0, MOST_DIGITS), data: new Uint32Array(data.buffer) })
        : makeData({ ...shared, type: new Uint64(), data });
    },
  };
}

/** By the file's own statistics. */
function fitsLong(name: string, { row_groups: groups }: FileMetaData): boolean {
  return groups.every(({ columns, num_rows: rows }) => {
    const { statistics } =
      columns.find(({ meta_data: data }) => data?.path_in_schema[0] === name)?.meta_data ?? {};
    const bounds = [statistics?.min_value, statistics?.max_value];
    return statistics?.null_count === rows || bounds.every((bound) => Math.abs(Number(bound)) < LARGEST_LONG);
  });
}

/** `sample` gives the first raw values of the column. */
export async function columnOf(
  tree: SchemaTree,
  metadata: FileMetaData,
  sample: () => Promise<unknown[]>,
): Promise<Column> {
  if (isNested(tree)) {
    const read = readingOf(tree);
    return plainColumn('text', (raw: unknown) => jsonOf(read(raw)));
  }
  const { name, precision = 0 } = tree.element;
  const leaf = leafOf(tree.element);
  if (leaf.type === 'binary') {
    const isText = (await sample()).every((bytes) => !bytes || textIn(bytes as Uint8Array) !== undefined);
    return plainColumn('text', isText ? textOrHex : leaf.convert);
  }
  if (leaf.type !== 'wide') return plainColumn(leaf.type, leaf.convert);
  if (fitsLong(name, metadata)) return plainColumn('integer', leaf.convert);
  return precision > MOST_DIGITS
    ? plainColumn('text', leaf.convert)
    : wideColumn(leaf, leaf.convert !== undefined);
}
