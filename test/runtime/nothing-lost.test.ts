import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { exportTable } from '../../src/export/export-table';
import { emptyNotebook } from '../../src/notebook/schema';
import { duplicateNotebook } from '../../src/runtime/cell-state';
import { addFile } from '../../src/runtime/files/add-file';
import { listStoredItems } from '../../src/runtime/stored-items';
import { deleteTable, renameTable } from '../../src/runtime/table-actions';
import { editCopy } from '../../src/sharing/edit-copy';
import { packProject } from '../../src/sharing/pack';
import { restoreProject } from '../../src/sharing/restore-project';
import { StorageFullError } from '../../src/storage/errors';
import { openLab } from '../support/lab';

const [lab, elsewhere] = [openLab(), openLab()];
const { notebook, tables, cells, storage, scheduler } = lab;
const work = { signal: new AbortController().signal, progress() {} };

const open = (title, ...json) => notebook.create({ ...emptyNotebook(title), cells: json });
const recordOf = (name) => tables.entries.find(({ record }) => record.name === name).record;
const valuesIn = async (table, on = lab) => (
  await on.scheduler.settled(),
  (await on.rows(`from ${table}`)).map((row) => Object.values(row)[0])
);
const csv = (name, ...lines) => new File([lines.map((line) => `${line}\n`).join('')], name);

/** Gives the questions that were asked. With `cancels`, the user presses Cancel at the first. */
async function read(file, aim = { kind: 'add' }, { cancels = false } = {}) {
  const [questions, controller] = [[], new AbortController()];
  const ask = async ({ text }) => (questions.push(text), cancels && controller.abort(), [0]);
  await addFile({ runtime: lab, file, requester: { signal: controller.signal, ask } }, aim);
  return questions;
}

async function receive(cell, file, on = lab) {
  await on.scheduler.settled();
  await on.runOf(cell).outcome.result.feed.drop([file]);
  await on.scheduler.settled();
}

async function reopen() {
  const { id } = notebook;
  await notebook.sync();
  notebook.openUnsaved();
  await notebook.open(id);
}

beforeEach(async () => {
  lab.messages.length = 0;
  await open('Work');
});
afterEach(() => void vi.restoreAllMocks());

test('a file that would empty a table, or count rows twice, is asked about first', async () => {
  await read(csv('months.csv', 'n', 1, 2));
  const [append, replace] = ['append', 'replace'].map((kind) => ({ kind, table: recordOf('months') }));
  expect(await read(csv('today.csv', 'n', 3), append)).toEqual([]);
  expect(await read(csv('today.csv', 'n', 4), append)).toEqual([]);
  expect(await read(csv('copy.csv', 'n', 3), append, { cancels: true })).toEqual([
    expect.stringContaining('already'),
  ]);
  expect(await read(csv('blank.csv', 'n'), replace, { cancels: true })).toEqual([
    expect.stringContaining('has 4 rows'),
  ]);
  expect(await valuesIn('months')).toEqual([1, 2, 3, 4]);

  await read(csv('blank.csv', 'n'), replace);
  expect(await valuesIn('months')).toEqual([]);
  await reopen();
  await lab.undo();
  expect(await valuesIn('months')).toEqual([1, 2, 3, 4]);
  expect(await recordOf('months').source.copy.text()).toBe('n\n1\n2\n');
});

test('undoing a new reading brings back the values and the choices', async () => {
  const file = csv('codes.csv', 'code', 10, 20);
  await read(file);
  await read(file, { kind: 'replace', table: recordOf('codes'), options: { types: { code: 'text' } } });
  expect(await valuesIn('codes')).toEqual(['10', '20']);
  await lab.undo();
  expect([await valuesIn('codes'), notebook.current.imports]).toEqual([[10, 20], undefined]);
});

test('earlier versions go after their time, or for room if the user agrees, and Undo then says so', async () => {
  await read(csv('kept.csv', 'n', 1));
  const aim = { kind: 'replace', table: recordOf('kept') };
  await read(csv('kept.csv', 'n', 2), aim);
  const earlier = async () =>
    (await storage.tables.listEarlier()).filter(({ record }) => record.name === 'kept');
  const [{ droppedAt }] = await earlier();
  const countAfter = async (days) => {
    const clock = vi.spyOn(Date, 'now').mockReturnValue(droppedAt + days * 86_400_000);
    await storage.tables.eraseExpired().finally(() => clock.mockRestore());
    return (await earlier()).length;
  };
  expect([await countAfter(29), await countAfter(31)]).toEqual([1, 0]);

  await read(csv('kept.csv', 'n', 3), aim);
  vi.spyOn(storage.parts, 'write').mockRejectedValueOnce(new StorageFullError());
  expect(await read(csv('kept.csv', 'n', 4), aim)).toEqual([expect.stringContaining('storage is full')]);
  await lab.undo();
  await lab.undo();
  expect(await valuesIn('kept')).toEqual([3]);
  expect(lab.messages.at(-1).text).toContain('no longer kept');
});

test('a deleted table comes back to its cells, also when another has taken its name', async () => {
  await read(csv('hops.csv', 'n', 1));
  await cells.add({ kind: 'sql', name: 'mine', query: 'from hops' });
  await deleteTable(lab, recordOf('hops'));
  const { id } = notebook;
  await open('Other');
  await read(csv('hops.csv', 'n', 2));
  await notebook.open(id);
  await lab.undo();
  expect([await valuesIn('mine'), await valuesIn('hops')]).toEqual([[1], [2]]);
});

test('a table cannot take a name that would hide it in another notebook', async () => {
  await read(csv('feb.csv', 'n', 1));
  await open('Styles', { name: 'ipa', kind: 'sql', query: 'from feb' });
  await open('Work');
  await expect(renameTable(lab, recordOf('feb'), 'ipa')).rejects.toThrow('“Styles”');
});

test('a new cell or a duplicate takes no name that belongs to something else', async () => {
  const sql = (name, query = 'select 1') => ({ name, kind: 'sql', query });
  await open(
    'Names',
    sql('query'),
    sql('reader', 'from query, profile_summary'),
    sql('lab_2024'),
    sql('run'),
    sql('run_2'),
  );
  cells.remove('query');
  await cells.duplicate('lab_2024');
  await cells.duplicate('run_2');
  await cells.add({ kind: 'sql' });
  await cells.add({ kind: 'sql', name: 'profile' });
  expect(notebook.current.cells.map(({ name }) => name).join(' ')).toBe(
    'reader lab_2024 lab_2024_2 run run_2 run_3 query_2 profile_2',
  );
});

test('typing is one step, and a draft does not run until it is asked to, across reloads too', async () => {
  await open('Draft', { name: 'q', kind: 'sql', query: 'select 1' });
  for (const query of ['select 2', 'select 23']) cells.change('q', { query }, { draft: true });
  await reopen();
  expect([notebook.current.cells[0].query, await valuesIn('q')]).toEqual(['select 23', [1]]);
  scheduler.run('q');
  await reopen();
  expect(await valuesIn('q')).toEqual([23]);
  await lab.undo();
  expect(await valuesIn('q')).toEqual([1]);
});

const LIVE = [
  { name: 'arrivals', kind: 'live', input: 'tank', source: 'drop' },
  { name: 'alarms', kind: 'alerts', input: 'arrivals', thresholds: [{ column: 'n', value: 10 }] },
];

test('a project file restores received rows, the place in each file and the log, in another browser', async () => {
  await read(csv('tank.csv', 'n', 1));
  await open('Cellar', ...LIVE);
  await receive('arrivals', csv('log.csv', 'n', 5, 11, 12));
  const raised = await valuesIn('alarms');
  expect(raised).toHaveLength(2);

  await restoreProject(elsewhere, await packProject(lab, work), work);
  expect([await valuesIn('arrivals', elsewhere), await valuesIn('alarms', elsewhere)]).toEqual([
    [5, 11, 12],
    raised,
  ]);
  await receive('arrivals', csv('log.csv', 'n', 5, 11, 12, 6), elsewhere);
  expect(await valuesIn('arrivals', elsewhere)).toEqual([5, 11, 12, 6]);
});

test('a project file restores the lines that wait for the user’s word', async () => {
  await read(csv('tank.csv', 'n', 1));
  await open('Cellar', ...LIVE);
  for (const lines of [
    [1, 2, 3, 4],
    [2, 3, 4, 5],
    [3, 6],
  ])
    await receive('arrivals', csv('today.csv', 'n', ...lines));
  await restoreProject(elsewhere, await packProject(lab, work), work);
  expect(await valuesIn('arrivals', elsewhere)).toEqual([1, 2, 3, 4, 5]);
  const { feed } = elsewhere.runOf('arrivals').outcome.result;
  await expect.poll(() => feed.files.getState().questions).toHaveLength(1);
  const { questions, events } = feed.files.getState();
  await feed.addPassedOver(events.find(({ passedOver }) => passedOver).passedOver.id);
  await feed.choose(questions[0].id, 'all');
  expect(await valuesIn('arrivals', elsewhere)).toEqual([1, 2, 3, 4, 5, 2, 3, 4, 3, 6]);
});

test('no copy of a notebook shares its rows or its log, and Storage tells them apart', async () => {
  await open('Original', ...LIVE);
  const { id } = notebook;
  await receive('arrivals', csv('log.csv', 'n', 20));
  const copies = [await duplicateNotebook(lab, notebook.current)];
  await notebook.create({ ...notebook.current, title: 'From its file' });
  copies.push(notebook.id);
  // As the release stored a duplicate: with the very same ids.
  await storage.notebooks.put('released', {
    ...(await storage.notebooks.get(id)).notebook,
    title: 'Released',
  });
  for (const copy of [...copies, 'released']) {
    await notebook.open(copy);
    await receive('arrivals', csv('more.csv', 'n', 30));
    expect([await valuesIn('arrivals'), (await valuesIn('alarms')).length]).toEqual([[20, 30], 2]);
  }
  const names = (await listStoredItems(lab)).map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining(['arrivals in “Original”', 'arrivals in “Original (copy)”']));
  await lab.runOf('arrivals').outcome.result.feed.clear();

  await notebook.open(id);
  cells.rename('arrivals', 'renamed');
  expect([await valuesIn('renamed'), (await valuesIn('alarms')).length]).toEqual([[20], 1]);
  await open('Same names', ...LIVE);
  expect(await valuesIn('arrivals')).toEqual([]);
});

test('“Edit a copy” twice makes one notebook and one table', async () => {
  const shared = { ...emptyNotebook('Shared'), cells: [{ name: 'all', kind: 'sql', query: 'from sent' }] };
  const sources = [{ name: 'sent', columns: [{ name: 'n', type: 'BIGINT' }], values: [['41', '42']] }];
  for (let time = 0; time < 2; time++) {
    notebook.openUnsaved();
    await editCopy(lab, shared, sources, []);
  }
  const copies = async () =>
    (await storage.notebooks.list()).filter((saved) => saved.notebook.title === 'Shared');
  expect(await copies()).toHaveLength(1);
  // Once it has been worked on it is the user's own, even if it is again as it was.
  cells.change('all', { title: 'Mine' });
  await notebook.sync();
  await lab.undo();
  await editCopy(lab, shared, sources, []);
  expect(await copies()).toHaveLength(2);
  expect(tables.names.filter((name) => name.startsWith('sent'))).toEqual(['sent']);
});

test('an export follows the grid’s sort', async () => {
  const table = await lab.addTable('sorted', 'from (values (2), (null), (3), (1)) as t(c0)');
  const file = await exportTable(lab.db, table, 'csv', {
    ...work,
    pool: lab.pool,
    sort: { column: 'c0', descending: true },
  });
  expect(await file.text()).toBe('c0\r\n3\r\n2\r\n1\r\n\r\n');
});
