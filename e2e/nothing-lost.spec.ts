import { randomBytes } from 'node:crypto';
import { batches, kill, notebookAction, openTab } from './support/journeys';
import { expect, test } from './support/test';

const note = (name, text) => ({ name, kind: 'note', text });
const COUNT = { name: 'count', kind: 'sql', query: 'select count(*) from batches' };
const ENDLESS = 'select sum(hash(a.range, b.range)) from range(10000000) as a, range(10000000) as b';

async function write(app, name, text) {
  await app.cell(name).getByRole('button', { name: 'Edit the note' }).click();
  await app.cell(name).getByLabel('Note text').fill(text);
}

/** Makes every save wait, until the returned function is called. */
async function holdSaves(page) {
  const hold = await page.evaluateHandle(async () => {
    const db = await new Promise(
      (resolve) => (indexedDB.open('lauter').onsuccess = ({ target }) => resolve(target.result)),
    );
    const store = db.transaction('notebooks', 'readwrite').objectStore('notebooks');
    const state = { isHeld: true };
    const spin = (resolve) => (store.count().onsuccess = () => (resolve(), state.isHeld && spin(resolve)));
    await new Promise(spin);
    return state;
  });
  return () => hold.evaluate((state) => (state.isHeld = false));
}

async function deleteTable(page, name) {
  await page.getByRole('button', { name: `Delete ${name}`, exact: true }).click();
  await page
    .getByRole('dialog', { name: `Delete ${name}?` })
    .getByRole('button', { name: 'Delete' })
    .click();
}

test('what is done to a table is undone with its cells, also after a reload', async ({ app, page }) => {
  const tableAction = async (table, action) => {
    await page.getByRole('button', { name: `Actions for table ${table}` }).click();
    await page.getByRole('menuitem', { name: action }).click();
  };
  const choose = async (table, action, text) => {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), tableAction(table, action)]);
    await chooser.setFiles({ name: 'next.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
  };
  const expectCount = async (count) => {
    await expect(app.cell('count')).toHaveAttribute('data-status', 'done');
    await expect.poll(() => app.gridRows(app.cell('count'))).toEqual([[count]]);
  };
  const undo = () => page.getByRole('button', { name: 'Undo' }).click();
  await app.openNotebook(COUNT);
  await app.addFiles(batches());

  await choose('batches', 'Add rows from a file', batches().text);
  await page.getByRole('button', { name: 'Add it again' }).click();
  await expectCount('240');
  await choose('batches', 'Replace with a file', 'day,style\n');
  await page.getByRole('button', { name: 'Empty the table' }).click();
  await expectCount('0');
  await tableAction('batches', 'Rename');
  await app.type(page.getByLabel('New name'), 'brews');
  await tableAction('brews', 'Delete');
  await page.getByRole('button', { name: 'Delete the table' }).click();
  await expect(app.cell('count')).toContainText('There is no table "brews"');

  await page.reload();
  await undo();
  await expectCount('0');
  await undo();
  await expect(app.cell('count').getByLabel('SQL query')).toContainText('from batches');
  await undo();
  await expectCount('240');
  await undo();
  await expectCount('120');
});

test('two tabs share edits and tables, and lose neither', async ({ app, page, context }) => {
  await app.openNotebook(note('first', 'one'), note('second', 'two'), COUNT);
  const other = await openTab(context, page.url());
  await other.page.getByLabel('Notebook title').waitFor();
  await app.addFiles(batches());
  await expect(other.cell('count')).toHaveAttribute('data-status', 'done');

  await test.step('edits at the same moment are merged, and a clash keeps both', async () => {
    const release = await holdSaves(page);
    await write(app, 'first', 'from the office');
    await write(other, 'first', 'from the cellar');
    await other.type(other.page.getByLabel('Notebook title'), 'Ours');
    await release();
    await expect(other.page.getByText('Both changed the cell first')).toBeVisible();
    for (const tab of [app, other]) {
      await expect(tab.page.getByLabel('Notebook title')).toHaveValue('Ours');
      await expect(tab.cell('first_other_tab')).toContainText('from the office');
      await expect(tab.cell('first').getByLabel('Note text')).toHaveValue('from the cellar');
    }
  });

  await test.step('a table cannot be deleted while the other tab reads it', async () => {
    await notebookAction(page, 'Storage');
    await expect(page.getByRole('dialog')).toContainText(/Lauter uses [\d.]+ [kM]B of the/);
    await expect(page.getByRole('dialog')).toContainText('A table of 120 rows, read by “Ours”');
    await deleteTable(page, 'batches');
    await expect(page.getByRole('dialog').getByRole('alert')).toContainText('in use in another tab');
    expect(await other.gridRows(other.cell('count'))).toEqual([['120']]);
    await other.page.getByRole('link', { name: 'start page' }).click();
    await other.page.getByRole('heading', { name: 'Your notebooks' }).waitFor();
    await deleteTable(page, 'batches');
    await expect(page.getByRole('button', { name: 'Delete batches' })).toHaveCount(0);
  });
});

test('a page that is killed while it saves and runs keeps its edit, and reopens paused', async ({
  app,
  page,
  context,
  baseURL,
}) => {
  await app.openNotebook(
    note('log', 'before'),
    { name: 'endless', kind: 'sql', query: ENDLESS },
    { name: 'quick', kind: 'sql', query: 'select 7' },
  );
  await expect(app.cell('endless')).toHaveAttribute('data-status', 'running');
  const address = page.url();
  const bystander = await openTab(context, baseURL);
  const release = await holdSaves(bystander.page);
  await write(app, 'log', 'typed at the last moment');
  await kill(page);
  await release();

  const again = await openTab(context, address);
  await expect(again.cell('log')).toContainText('typed at the last moment');
  await expect(again.page.getByText('did not finish running last time')).toBeVisible();
  await expect(again.cell('endless')).toContainText('Paused');
  await again.cell('quick').getByRole('button', { name: 'Run', exact: true }).click();
  expect(await again.gridRows(again.cell('quick'))).toEqual([['7']]);
  await expect(again.cell('endless')).toContainText('Paused');
});

test('with no space left an edit is not lost, and is saved once there is some', async ({
  app,
  page,
  context,
  baseURL,
}) => {
  const devtools = await context.newCDPSession(page);
  const origin = new URL(baseURL).origin;
  await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 200_000 });
  await app.openNotebook(note('log', 'before'));
  const title = `After ${randomBytes(200_000).toString('hex')}`;
  await app.type(page.getByLabel('Notebook title'), title);
  await expect(page.getByRole('alert')).toContainText('no space left');
  await expect(page.getByRole('alert').getByRole('button', { name: 'Download the notebook' })).toBeVisible();
  await devtools.send('Storage.overrideQuotaForOrigin', { origin });
  await page.reload();
  await expect(page.getByLabel('Notebook title')).toHaveValue(title);
  await expect.poll(() => page.evaluate(() => Object.keys(localStorage))).toEqual([]);
});

test('a page that is killed during an import leaves the older tables whole, and no file', async ({
  app,
  page,
  context,
}) => {
  await app.openNotebook(COUNT);
  await app.addFiles(batches());
  const files = (tab) =>
    tab.evaluate(async () => Array.fromAsync((await navigator.storage.getDirectory()).keys()));
  const [before, address] = [await files(page), page.url()];
  await app.cell('count').evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(['n,x\n', '1,0.5\n'.repeat(5_000_000)], 'large.csv'));
    dispatchEvent(new DragEvent('drop', { dataTransfer }));
  });
  await expect.poll(() => files(page), { intervals: [20] }).not.toEqual(before);
  await kill(page);
  const again = await openTab(context, address);
  await expect(again.page.getByRole('button', { name: /^batches 120/ })).toBeVisible();
  await expect(again.page.getByRole('button', { name: /^large/ })).toHaveCount(0);
  await expect.poll(() => files(again.page)).toEqual(before);
});

test('a crashed engine or a lack of memory fails one cell, and a cleared table is asked for', async ({
  context,
  baseURL,
}) => {
  // Without the `app` fixture, which allows no error in the console.
  const app = await openTab(context, baseURL);
  const { page } = app;
  await app.openNotebook(COUNT, { name: 'trial', kind: 'sql', query: 'select 1' });
  await app.addFiles(batches());
  const recovers = async (message) => {
    await expect(app.cell('trial').getByRole('alert')).toContainText(message);
    await app.runSql(app.cell('trial'), 'from count');
    await expect(app.cell('trial')).toHaveAttribute('data-status', 'done');
    expect(await app.gridRows(app.cell('trial'))).toEqual([['120']]);
  };

  await app.runSql(app.cell('trial'), "select repeat('x', 3900000000 + count(*)) from batches");
  await recovers('more memory');
  await app.runSql(app.cell('trial'), 'select sum(hash(range)) from range(1000000000000)');
  await expect(app.cell('trial')).toHaveAttribute('data-status', 'running');
  await page
    .workers()
    .at(-1)
    .evaluate(
      () =>
        void setTimeout(() => {
          throw new Error('A test crashes the worker.');
        }),
    );
  await recovers('stopped');

  await page.evaluate(async () => {
    const folder = await navigator.storage.getDirectory();
    for (const name of await Array.fromAsync(folder.keys()))
      await folder.removeEntry(name, { recursive: true });
  });
  await page.reload();
  await expect(page.getByRole('main').getByText('Its data is no longer in this browser')).toContainText(
    'batches.csv',
  );
  const { text } = batches();
  await page
    .getByLabel('File for batches')
    .setInputFiles({ name: 'copy.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
  await expect(app.cell('count')).toHaveAttribute('data-status', 'done');
  expect(await app.gridRows(app.cell('count'))).toEqual([['120']]);
});

test('without a file store, tables work in memory and the app says so', async ({ app, page }) => {
  await page.addInitScript(
    () => (navigator.storage.getDirectory = () => Promise.reject(new Error('Refused'))),
  );
  await page.reload();
  await app.addFiles(batches());
  await expect(app.finding('profile')).toContainText('120 rows');
  await expect(page.getByText('tables last only until you close')).toBeVisible();
});
