import { DuckDBDataProtocol } from '@duckdb/duckdb-wasm';
import { PART_TABLE } from '../engine/mount';
import { ROW_ID } from '../engine/table';
import { randomId } from '../lib/hash';
import { slug, uniqueName } from '../lib/names';
import { writePart } from '../storage/parts';
import { recordTable, type StoredTable } from '../storage/tables';

/** Stores a UTF-8 CSV file as a table. */
export async function importFile(
  file: File,
  takenNames: string[],
  signal: AbortSignal,
): Promise<StoredTable> {
  if (file.size === 0) throw new Error('The file is empty.');
  const start = new Uint8Array(await file.slice(0, 4096).arrayBuffer());
  if (start.includes(0)) throw new Error('This is not a text file. Choose a CSV file.');
  const part = await writePart(async (connection, db) => {
    await db.registerFileHandle('source.csv', file, DuckDBDataProtocol.BROWSER_FILEREADER, true);
    await connection.query(
      `create table ${PART_TABLE} as select row_number() over () - 1 as ${ROW_ID}, * from read_csv('source.csv')`,
    );
  }, signal);
  const table = {
    id: randomId(),
    name: uniqueName(slug(file.name.replace(/\.[^.]+$/, '')), takenNames),
    parts: [part],
    source: { fileName: file.name, bytes: file.size },
    storedAt: Date.now(),
  };
  await recordTable(table);
  return table;
}
