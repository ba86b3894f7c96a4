import { readFileSync } from 'node:fs';
import { afterAll } from 'vitest';
import { Runner } from '../../src/app/run/runner';
import { Engine } from '../../src/engine/engine';
import { FILE_PREFIX } from '../../src/engine/locked-database';
import { Scope } from '../../src/engine/scope';
import { randomId } from '../../src/lib/hash';
import { parseNotebook } from '../../src/notebook/schema';

/** The app without its page: the real engine, runner and workers. Call it once, at the top of a test file. */
export function openLab() {
  const engine = new Engine();
  const runner = new Runner(engine);
  const db = new Scope(engine);
  const stored = new Map();
  let cells = [];
  afterAll(() => engine.stop());

  const update = () => runner.update(cells, [...stored.values()]);
  const runOf = (name) => runner.state.getState().runs.get(name);

  const lab = {
    engine,
    runner,
    db,
    runOf,
    rows: (sql) => db.rows(sql),
    row: (sql) => db.row(sql),

    /** Stands in for a stored table. */
    async addTable(name, sql) {
      stored.set(name, { ...(await db.table(sql)), name, fingerprint: randomId() });
      update();
      return stored.get(name);
    },

    /** A tidy CSV file, read by DuckDB alone so that a cell's test does not depend on the importer. */
    async addCsv(name, path, { encoding = 'utf-8', options = '' } = {}) {
      const file = `${FILE_PREFIX}${randomId()}.csv`;
      const bytes = new TextEncoder().encode(new TextDecoder(encoding).decode(readFileSync(path)));
      await engine.define((database) => database.registerFile(file, bytes));
      return lab.addTable(
        name,
        `from read_csv('${file}', nullstr = ['', 'N/A', 'NA'] ${options && `, ${options}`})`,
      );
    },

    dropTable(name) {
      stored.delete(name);
      update();
    },

    /** Makes these the notebook's cells, as an edit would, and returns at once. */
    setCells(...json) {
      cells = parseNotebook({ version: 1, cells: json }).cells;
      update();
    },

    /** Runs these cells whatever they cost, and returns the last one's outcome. Throws the message of any that fails. */
    async run(...json) {
      lab.setCells(...json);
      runner.runAll();
      await runner.settled();
      const failed = cells.map(({ name }) => runOf(name)).find(({ status }) => status === 'failed');
      if (failed) throw new Error(failed.failure.message);
      return runOf(cells.at(-1).name).outcome;
    },
  };
  return lab;
}
