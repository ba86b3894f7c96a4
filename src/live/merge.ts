import type { Database } from '../engine/database';
import { columnsSql, moveRowsSql } from '../engine/growing-table';
import { PART_TABLE } from '../engine/mount';
import { ROW_ID } from '../engine/table';
import { fileStore, releaseFile } from '../storage/files';
import { deletePart, readPart, writePart, type Part, type PartLoader } from '../storage/parts';
import {
  countChunks,
  mergedRows,
  readStream,
  recordMerge,
  type Chunk,
  type StoredStream,
} from '../storage/streams';
import { inTurn } from '../storage/tabs';
import { storedColumns } from './columns';

// Starting an engine to write a part takes about a second, so rows arrive as chunks in IndexedDB and
// become a part only when there are many.

const MOST_CHUNKS = 100;
const MOST_LOOSE_VALUES = 3_000_000;
/** A part of this size is not written again. */
const FULL_PART_VALUES = 20_000_000;

/** How many of the parts stay as they are. Like a binary counter, this keeps their number, and each row's rewrites, logarithmic. */
export function partsToKeep(parts: Part[], newRows: number, fullRows: number): number {
  let [kept, rows] = [parts.length, newRows];
  while (kept > 0 && parts[kept - 1]!.rowCount < Math.min(2 * rows, fullRows))
    rows += parts[--kept]!.rowCount;
  return kept;
}

/** Gathers chunks in memory, outside any transaction: that would hold megabytes for each until its end. */
async function gather(database: Database, columns: string, chunks: Chunk[], rowsBefore: number) {
  await database.run(`attach ':memory:' as loose; use loose; create table gathered (${columns})`);
  for (const { arrow, firstRow } of chunks) {
    await database.insertArrow(arrow, { name: 'arriving' });
    await database.run(moveRowsSql('arriving', 'gathered', firstRow - rowsBefore));
  }
  await database.run('reset search_path');
}

function loaderOf(stream: StoredStream, absorbed: Part[], chunks: Chunk[]): PartLoader {
  return async (database) => {
    for (const [index, part] of absorbed.entries()) {
      const { content } = await readPart(part);
      await database.registerFile(`old_${index}.duckdb`, content);
      await database.run(`attach 'old_${index}.duckdb' as old_${index} (read_only)`);
    }
    const columns = columnsSql(storedColumns(stream.precedent));
    await gather(database, columns, chunks, mergedRows(stream));
    const sources = [
      ...absorbed.map(({ rowCount }, index) => ({ table: `old_${index}.${PART_TABLE}`, rowCount })),
      { table: 'loose.gathered', rowCount: stream.rowCount - mergedRows(stream) },
    ];
    await database.run('begin');
    await database.run(`create table ${PART_TABLE} (${columns})`);
    let rows = 0;
    for (const { table, rowCount } of sources) {
      const moved = `select * replace (${ROW_ID} + ${rows} as ${ROW_ID}) from ${table}`;
      await database.run(`insert into ${PART_TABLE} by name ${moved}`);
      rows += rowCount;
    }
    await database.run('commit');
    // A file that is still attached cannot be let go, which would fail the whole part.
    for (const index of absorbed.keys()) await database.run(`detach old_${index}`);
  };
}

async function isDue(stream: StoredStream): Promise<boolean> {
  const looseValues = (stream.rowCount - mergedRows(stream)) * stream.precedent.columns.length;
  return looseValues >= MOST_LOOSE_VALUES || (await countChunks(stream.id)) >= MOST_CHUNKS;
}

/** Turns a stream's chunks and its smaller parts into one part, if it is time. Rows may arrive meanwhile. */
export async function mergeIfDue(known: StoredStream, signal: AbortSignal): Promise<boolean> {
  // Without OPFS a part would end with the page, and the chunks do not.
  if (!(await isDue(known)) || !(await fileStore())) return false;
  return inTurn(`lauter merges ${known.id}`, async () => {
    const { stream, chunks } = (await readStream(known.id, () => 0)) ?? {};
    if (!stream || !chunks || !(await isDue(stream))) return false;
    const { parts, rowCount, precedent } = stream;
    const kept = partsToKeep(
      parts,
      rowCount - mergedRows(stream),
      FULL_PART_VALUES / precedent.columns.length,
    );
    const part = await writePart(loaderOf(stream, parts.slice(kept), chunks), signal);
    try {
      await recordMerge(stream, [...parts.slice(0, kept), part]);
    } catch (error) {
      await deletePart(part);
      throw error;
    }
    releaseFile(part.file);
    return true;
  });
}
