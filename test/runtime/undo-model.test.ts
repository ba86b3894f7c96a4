import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { KINDS } from '../../src/cells/registry';
import { Queries } from '../../src/engine/queries';
import { emptyNotebook } from '../../src/notebook/schema';
import { addFile } from '../../src/runtime/files/add-file';
import { createRuntime } from '../../src/runtime/runtime';
import { deleteTable, renameTable } from '../../src/runtime/table-actions';
import { packProject } from '../../src/sharing/pack';
import { restoreProject } from '../../src/sharing/restore-project';
import { newEngine, newStorage, spawn } from '../support/node-host';

// Random work in two notebooks, beside a model that knows things only by identity: which numbers each table and each
// live table should hold, and what each cell should read. Every number is used once, so a row in the wrong place shows.

const engine = newEngine();
afterAll(() => engine.stop());
const { signal } = new AbortController();
const work = { signal, progress() {} };

class Browser {
  storage = newStorage();
  errors = [];
  count = 0;
  /** By id: `{ name, rows }`. */
  tables = {};
  /** By notebook id: `{ cells, past, future }`. A cell is `{ name, table }`, and a live one has `received` too. */
  notebooks = {};

  get book() {
    return this.notebooks[this.runtime.notebook.id];
  }

  /** A new runtime on what is stored. DuckDB is kept, since starting it is most of the time. */
  async reload(id) {
    await this.close();
    const report = ({ tone, text }) => tone === 'error' && this.errors.push(text);
    const shared = Object.assign(Object.create(engine), {
      close: async () => {},
      enqueue: engine.enqueue.bind(engine),
      define: engine.define.bind(engine),
      forget: engine.forget.bind(engine),
    });
    this.runtime = createRuntime({ engine: shared, storage: this.storage, spawn, kinds: KINDS, report });
    await this.runtime.tables.refresh();
    if (id) await this.runtime.notebook.open(id);
  }

  async close() {
    await this.runtime?.notebook.sync();
    await this.runtime?.close();
  }

  async newNotebook() {
    await this.runtime.notebook.create(emptyNotebook());
    this.notebooks[this.runtime.notebook.id] = { cells: [], past: [], future: [] };
  }

  newFile(name = `f${this.count}`) {
    const rows = [++this.count, ++this.count];
    return { rows, file: new File([`n\n${rows.join('\n')}\n`], `${name}.csv`) };
  }

  read(file, aim) {
    return addFile({ runtime: this.runtime, file, requester: { signal, ask: async () => [0] } }, aim);
  }

  recordOf(id) {
    return this.runtime.tables.entryOf(id).record;
  }

  /** Makes a change to the model that the open notebook can undo. */
  step({ cells = this.book.cells, id, table }) {
    const { book } = this;
    book.past.push({ cells: [book.cells, cells], id, table: [this.tables[id], table] });
    Object.assign(book, { cells, future: [] });
    if (id) this.setTable(id, table);
  }

  setTable(id, table) {
    if (table) this.tables[id] = table;
    else delete this.tables[id];
  }

  async travel(direction) {
    await this.runtime[direction]();
    const { book } = this;
    const [from, to, source, target] =
      direction === 'undo' ? [1, 0, book.past, book.future] : [0, 1, book.future, book.past];
    const step = source.pop();
    if (!step) return;
    if (step.id && !this.moveTable(step.id, step.table[from], step.table[to], direction)) return;
    book.cells = step.cells[to];
    target.push(step);
  }

  /** False if what another notebook has done since is in the way. */
  moveTable(id, from, to, direction) {
    const now = this.tables[id];
    if (from && to && from.rows === to.rows)
      return now && (this.setTable(id, { ...now, name: to.name }), true);
    if (now?.rows === to?.rows) return true;
    if (now?.rows !== from?.rows) return false;
    const isReadElsewhere = Object.values(this.notebooks).some(
      (book) => book !== this.book && book.cells.some(({ table }) => table === id),
    );
    if (!to && direction === 'undo' && isReadElsewhere) return true;
    if (!to) this.lastNames = { ...this.lastNames, [id]: now.name };
    this.setTable(id, to && { rows: to.rows, name: now?.name ?? this.lastNames[id] });
    return true;
  }

  async check() {
    const { scheduler, tables, notebook } = this.runtime;
    await scheduler.settled();
    const numbersIn = async ({ relation }) =>
      (await new Queries(engine).rows(`select n from ${relation} order by __row`)).map(({ n }) => n);
    const stored = {};
    for (const { record, table } of tables.entries)
      stored[record.id] = { name: record.name, rows: await numbersIn(table) };
    expect(this.errors).toEqual([]);
    expect(stored).toEqual(this.tables);
    expect(notebook.current.cells.map(({ name }) => name)).toEqual(this.book.cells.map(({ name }) => name));
    for (const { name, table, received } of this.book.cells) {
      const { rows } = scheduler.state.getState().runs.get(name).tables;
      const expected = this.tables[table] && (received ?? this.tables[table].rows);
      expect(rows && (await numbersIn(rows)), name).toEqual(expected);
    }
  }
}

const among = (list, choice) => list[choice % list.length];
const onTable = (act) => (browser, choice) => {
  const id = among(Object.keys(browser.tables), choice);
  return id && act(browser, id, browser.tables[id]);
};
const onCell = (act) => (browser, choice) => {
  const cell = among(browser.book.cells, choice);
  return cell && act(browser, cell, browser.book.cells);
};
const copyOf = (cell) => ({ ...cell, received: cell.received && [...cell.received] });

const ACTIONS = {
  async addTable(browser) {
    const { rows, file } = browser.newFile();
    await browser.read(file, { kind: 'add' });
    const { id, name } = browser.runtime.tables.entries.at(-1).record;
    browser.step({ id, table: { name, rows } });
  },
  replace: onTable(async (browser, id, table) => {
    const { rows, file } = browser.newFile();
    await browser.read(file, { kind: 'replace', table: browser.recordOf(id) });
    browser.step({ id, table: { ...table, rows } });
  }),
  append: onTable(async (browser, id, table) => {
    const { rows, file } = browser.newFile();
    await browser.read(file, { kind: 'append', table: browser.recordOf(id) });
    browser.step({ id, table: { ...table, rows: [...table.rows, ...rows] } });
  }),
  renameTable: onTable(async (browser, id, table) => {
    const name = `t${++browser.count}`;
    await renameTable(browser.runtime, browser.recordOf(id), name);
    browser.step({ id, table: { ...table, name } });
  }),
  deleteTable: onTable(async (browser, id, { name }) => {
    await deleteTable(browser.runtime, browser.recordOf(id));
    browser.lastNames = { ...browser.lastNames, [id]: name };
    browser.step({ id });
  }),
  addQuery: onTable(async (browser, table, { name: input }) => {
    const name = await browser.runtime.cells.add({ kind: 'sql', query: `select n from ${input}` });
    browser.step({ cells: [...browser.book.cells, { name, table }] });
  }),
  addLive: onTable(async (browser, table, { name: input }) => {
    const name = await browser.runtime.cells.add({ kind: 'live', input, source: 'drop' });
    browser.step({ cells: [...browser.book.cells, { name, table, received: [] }] });
  }),
  async receive(browser, choice) {
    const cell = among(
      browser.book.cells.filter(({ received, table }) => received && browser.tables[table]),
      choice,
    );
    if (!cell) return;
    const { rows, file } = browser.newFile();
    await browser.runtime.scheduler.state.getState().runs.get(cell.name).outcome.result.feed.drop([file]);
    cell.received.push(...rows);
  },
  renameCell: onCell((browser, cell, cells) => {
    const name = `c${++browser.count}`;
    browser.runtime.cells.rename(cell.name, name);
    browser.step({ cells: cells.map((other) => (other === cell ? { ...cell, name } : other)) });
  }),
  deleteCell: onCell((browser, cell, cells) => {
    browser.runtime.cells.remove(cell.name);
    browser.step({ cells: cells.filter((other) => other !== cell) });
  }),
  duplicateCell: onCell(async (browser, cell, cells) => {
    await browser.runtime.cells.duplicate(cell.name);
    const place = cells.indexOf(cell) + 1;
    const { name } = browser.runtime.notebook.current.cells[place];
    browser.step({ cells: cells.toSpliced(place, 0, { ...copyOf(cell), name }) });
  }),
  undo: (browser) => browser.travel('undo'),
  redo: (browser) => browser.travel('redo'),
  reload: (browser) => browser.reload(browser.runtime.notebook.id),
  switchNotebook: (browser, choice) =>
    browser.runtime.notebook.open(among(Object.keys(browser.notebooks), choice)),
  async saveAndRestore(browser) {
    const cells = browser.book.cells.map(copyOf);
    await restoreProject(browser.runtime, await packProject(browser.runtime, work), work);
    browser.notebooks[browser.runtime.notebook.id] = { cells, past: [], future: [] };
  },
};

const sequences = (names) =>
  fc
    .array(fc.tuple(fc.constantFrom(...names), fc.nat(11)), { minLength: 30, maxLength: 30 })
    .map((steps) => [...['addTable', 'addLive', 'receive', 'addQuery'].map((name) => [name, 0]), ...steps]);

async function play(browser, steps) {
  for (const [index, [name, choice]] of steps.entries()) {
    await ACTIONS[name](browser, choice);
    await browser.check().catch((error) => {
      error.message = `After ${steps.slice(0, index + 1).join(' ')}: ${error.message}`;
      throw error;
    });
  }
}

async function inBrowser(act) {
  const browser = new Browser();
  await browser.reload();
  await browser.newNotebook();
  await act(browser).finally(() => browser.close());
}

const MORE_OFTEN = ['undo', 'undo', 'redo', 'receive'];
const runs = { numRuns: Number(process.env.LAUTER_RUNS ?? 2), endOnFailure: true };

test(
  'whatever is done in one notebook, undoing everything gives the start again, and redoing the end',
  { timeout: 900_000 },
  () => {
    const names = Object.keys(ACTIONS).filter((name) => !['switchNotebook', 'saveAndRestore'].includes(name));
    const property = fc.asyncProperty(sequences([...names, ...MORE_OFTEN]), (steps) =>
      inBrowser(async (browser) => {
        await play(browser, [...steps, ['reload', 0]]);
        const { length } = browser.book.past;
        await play(browser, Array(length).fill(['undo', 0]));
        expect(browser.runtime.notebook.current).toEqual(emptyNotebook());
        expect(await browser.storage.tables.list()).toEqual([]);
        await play(browser, Array(length).fill(['redo', 0]));
      }),
    );
    return fc.assert(property, runs);
  },
);

test('nothing that is done in one notebook loses the rows of another', { timeout: 900_000 }, () => {
  const property = fc.asyncProperty(
    sequences([...Object.keys(ACTIONS), ...MORE_OFTEN, 'switchNotebook', 'switchNotebook']),
    (steps) =>
      inBrowser(async (browser) => {
        await play(browser, [...steps.slice(0, 4), ['saveAndRestore', 0], ...steps.slice(4)]);
        await play(
          browser,
          Object.keys(browser.notebooks).map((_id, choice) => ['switchNotebook', choice]),
        );
      }),
  );
  return fc.assert(property, runs);
});
