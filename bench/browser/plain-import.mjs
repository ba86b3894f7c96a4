import { AsyncDuckDB, DuckDBAccessMode, DuckDBDataProtocol, VoidLogger } from '@duckdb/duckdb-wasm';
import scriptUrl from '@duckdb/duckdb-wasm/dist/duckdb-browser-eh.worker.js?url';
import wasmUrl from '@duckdb/duckdb-wasm/dist/duckdb-eh.wasm?url';

/**
 * One engine, DuckDB's own reader, one database on disk. The engine's start is not counted.
 * @param {string} checkSql
 * @param {File} file
 */
export default async function plainImport(checkSql, file) {
  const db = new AsyncDuckDB(new VoidLogger(), new Worker(scriptUrl));
  await db.instantiate(wasmUrl);
  await db.open({ path: 'opfs://plain.duckdb', accessMode: DuckDBAccessMode.READ_WRITE, useDirectIO: true });
  await db.registerFileHandle('brewery.csv', file, DuckDBDataProtocol.BROWSER_FILEREADER, true);
  const connection = await db.connect();
  const start = performance.now();
  await connection.query(`create table brewery as from read_csv('brewery.csv'); checkpoint`);
  const ms = performance.now() - start;
  return { ms, check: (await connection.query(checkSql)).getChildAt(0)?.get(0) };
}
