import { makeTable, tableToIPC } from 'apache-arrow';
import { ident, literal } from '../engine/sql';
import { PART_TABLE, ROW_ID } from '../engine/table';
import type { Parts } from '../storage/parts';
import { rowsIn, type Part } from '../storage/records';
import type { Loaded } from './load-table';

export interface Rewrite {
  /** The rows to keep, in order. They are counted on from part to part. */
  rowIds?: Uint32Array;
  /** A column to add, with the file's name in every row. */
  fileColumn?: string;
}

/** Uses `loaded` up, also if it fails. */
export async function rewriteLoaded(
  store: Parts,
  loaded: Loaded,
  { rowIds, fileColumn }: Rewrite,
  signal: AbortSignal,
): Promise<Loaded> {
  if (!rowIds && fileColumn === undefined) return loaded;
  const added = fileColumn === undefined ? '' : `, ${literal(loaded.report.file)} as ${ident(fileColumn)}`;
  const parts: Part[] = [];
  try {
    let start = 0;
    for (const part of loaded.parts) {
      const [first, end] = [start, (start += part.rowCount)];
      const kept = rowIds?.filter((id) => id >= first && id < end).map((id) => id - first);
      parts.push(await rewritePart(store, part, kept, added, signal));
    }
  } catch (error) {
    await store.delete(...parts);
    throw error;
  } finally {
    await store.delete(...loaded.parts);
  }
  return { ...loaded, parts, report: { ...loaded.report, rows: rowsIn({ parts }) } };
}

function rewritePart(
  store: Parts,
  part: Part,
  kept: Uint32Array | undefined,
  added: string,
  signal: AbortSignal,
): Promise<Part> {
  return store.write(async (database) => {
    const path = `old_${part.file}`;
    await database.registerFile(path, (await store.read(part)).content);
    await database.run(`attach ${literal(path)} as old (read_only)`);
    if (kept)
      await database.insertArrow(tableToIPC(makeTable({ id: kept }), 'stream'), {
        name: 'kept',
        create: true,
      });
    const rows = kept
      ? `* replace (row_number() over (order by ${ROW_ID}) - 1 as ${ROW_ID})${added} from old.${PART_TABLE} where ${ROW_ID} in (from kept) order by 1`
      : `*${added} from old.${PART_TABLE}`;
    await database.run(`create table ${PART_TABLE} as select ${rows}`);
    await database.run('drop table if exists kept; detach old');
  }, signal);
}
