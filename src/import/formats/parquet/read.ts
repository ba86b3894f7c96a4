import {
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type AsyncBuffer,
  type FileMetaData,
} from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { messageOf } from '../../../lib/abort';
import { NO_PROBLEMS, toArrow, type Batch } from '../../batch';
import { bytesOf } from '../../bytes';
import { checkColumnCount } from '../../limits';
import { uniqueNames } from '../../names';
import type { Outline, TypedTask } from '../typed';
import { columnOf, type Piece } from './columns';

const fileOf = (blob: Blob): AsyncBuffer => ({
  byteLength: blob.size,
  slice: async (start, end) => (await bytesOf(blob.slice(start, end))).buffer,
});

const unreadable = (cause: unknown) => {
  throw new Error(`The Parquet file cannot be read (${messageOf(cause)}). Download or save it again.`, {
    cause,
  });
};

/** The raw values of some rows, by column. */
async function readRows(
  blob: Blob,
  metadata: FileMetaData,
  columns: string[],
  rowStart: number,
  rows: number,
) {
  const pieces = new Map(columns.map((name) => [name, [] as Piece[]]));
  if (rows === 0) return pieces;
  await parquetRead({
    ...{ file: fileOf(blob), metadata, compressors, utf8: false, columns, rowStart, rowEnd: rowStart + rows },
    onChunk: ({ columnName, columnData: values, rowStart: start }) =>
      void pieces.get(columnName)!.push({ values, start: start - rowStart }),
  }).catch(unreadable);
  for (const column of pieces.values()) column.sort((a, b) => a.start - b.start);
  return pieces;
}

async function describe(blob: Blob) {
  const metadata = await parquetMetadataAsync(fileOf(blob)).catch(unreadable);
  const trees = parquetSchema(metadata).children;
  checkColumnCount(trees.length);
  const keys = trees.map(({ element }) => element.name);
  const repeated = keys.find((key, at) => keys.indexOf(key) < at);
  if (repeated !== undefined)
    throw new Error(`It has two columns named “${repeated}”. Rename one, and save it again.`);
  const counts = metadata.row_groups.map((group) => Number(group.num_rows));
  const columns = [];
  for (const tree of trees) {
    const { name } = tree.element;
    const sample = async () => {
      const pieces = await readRows(blob, metadata, [name], 0, counts.find(Boolean) ?? 0);
      return pieces.get(name)!.flatMap(({ values }) => Array.from(values));
    };
    columns.push(await columnOf(tree, metadata, sample));
  }
  return { metadata, counts, keys, names: uniqueNames(keys), columns };
}

export async function outlineParquet(blob: Blob): Promise<Outline> {
  const { counts, names, columns } = await describe(blob);
  return { columns: columns.map(({ type }, at) => ({ name: names[at]!, type })), groups: counts.length };
}

/** One batch for each of the task's row groups. */
export async function* parquetBatches({ blob, groups: [from, to] }: TypedTask): AsyncGenerator<Batch, void> {
  const { metadata, counts, keys, names, columns } = await describe(blob);
  const before = (group: number) => counts.slice(0, group).reduce((sum, count) => sum + count, 0);
  for (let group = from; group < Math.max(to, from + 1); group++) {
    const [rowStart, rows] = [before(group), counts[group] ?? 0];
    const pieces = await readRows(blob, metadata, keys, rowStart, rows);
    const data = columns.map((column, at) => column.build(pieces.get(keys[at]!)!, rows));
    const arrow = toArrow(names, data, rowStart - before(from), rows);
    yield { arrow, rows, bytes: blob.size / Math.max(1, counts.length), ...NO_PROBLEMS };
  }
}
