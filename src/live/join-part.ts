import type { Database } from '../engine/database';
import { columnsSql, moveRowsSql, type Rows } from '../engine/growing-table';
import { PART_TABLE, ROW_ID, type Column } from '../engine/table';
import type { Parts } from '../storage/parts';
import type { Part } from '../storage/records';

/** A part of this size is not written again. */
export const FULL_PART_VALUES = 20_000_000;

export interface Pieces {
  columns: Pick<Column, 'name' | 'type'>[];
  /** `shift` is added to a part's row ids. */
  parts: (Part & { shift: number })[];
  /** They are used up. */
  chunks: Rows[];
}

/** How many of the parts stay as they are. Like a binary counter, this keeps their number, and each row's rewrites, logarithmic. */
export function partsToKeep(parts: Part[], newRows: number, fullRows: number): number {
  let [kept, rows] = [parts.length, newRows];
  while (kept > 0 && parts[kept - 1]!.rowCount < Math.min(2 * rows, fullRows))
    rows += parts[--kept]!.rowCount;
  return kept;
}

/** Gathers chunks in memory, outside any transaction: that would hold megabytes for each until its end. */
async function gather(database: Database, { columns, chunks }: Pieces): Promise<string> {
  await database.run(`attach ':memory:' as loose; use loose; create table gathered (${columnsSql(columns)})`);
  for (const { arrow, firstRow } of chunks) {
    await database.insertArrow(arrow, { name: 'arriving' });
    await database.run(moveRowsSql('arriving', 'gathered', firstRow));
  }
  await database.run('reset search_path');
  return 'loose.gathered';
}

/** Writes the rows of some parts, and then those of some chunks, as one new part. */
export function joinIntoPart(parts: Parts, pieces: Pieces, signal: AbortSignal): Promise<Part> {
  return parts.write(async (database) => {
    const selects: string[] = [];
    for (const [index, part] of pieces.parts.entries()) {
      await database.registerFile(`old_${index}.duckdb`, (await parts.read(part)).content);
      await database.run(`attach 'old_${index}.duckdb' as old_${index} (read_only)`);
      selects.push(
        `select * replace (${ROW_ID} + ${part.shift} as ${ROW_ID}) from old_${index}.${PART_TABLE}`,
      );
    }
    selects.push(`select * from ${await gather(database, pieces)}`);
    await database.run('begin');
    await database.run(`create table ${PART_TABLE} (${columnsSql(pieces.columns)})`);
    for (const select of selects) await database.run(`insert into ${PART_TABLE} by name ${select}`);
    await database.run('commit');
    // A file that is still attached cannot be let go, which would fail the whole part.
    for (const index of pieces.parts.keys()) await database.run(`detach old_${index}`);
  }, signal);
}
