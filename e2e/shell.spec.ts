import { expect, test } from './support/test';

const BEERS = { name: 'Beers 2024.csv', text: 'style,alcohol level\nale,5.5\nale,7\nlager,4.5\n' };
const PNG = {
  name: 'label.png',
  text: Buffer.from('89504e470d0a1a0a0000000d4948445200000001000000010806000000', 'hex'),
};

test('cells are added, renamed, moved, duplicated, deleted and restored, and all of it is saved', async ({
  app,
  page,
}) => {
  await app.addFiles(BEERS);
  await expect(app.finding('profile')).toContainText('3 rows and 2 columns');

  await test.step('SQL completes tables and columns, and runs on Ctrl+Enter only', async () => {
    const editor = (await app.addCell('SQL')).getByLabel('SQL query');
    await editor.fill('');
    for (const [typed, offered] of [
      ['from beers_2', 'beers_2024'],
      [' where alc', 'alcohol level'],
    ]) {
      await editor.pressSequentially(typed);
      await page.getByRole('listbox').getByRole('option', { name: offered }).click();
    }
    await editor.pressSequentially(' > 5');
    await expect(editor).toHaveText('from beers_2024 where "alcohol level" > 5');
    await expect(app.finding('query')).toContainText('3 rows');
    await editor.press('ControlOrMeta+Enter');
    await expect(app.finding('query')).toContainText('2 rows');
  });

  await test.step('a dependant follows a rename and an edit', async () => {
    await app.runSql(await app.addCell('SQL'), 'select count(*) as query from query');
    await app.type(app.cell('query').getByLabel('Cell name'), 'Strong ones');
    await expect(app.cell('query_2').getByLabel('SQL query')).toHaveText(
      'select count(*) as query from strong_ones',
    );
    await app.runSql(app.cell('strong_ones'), 'from beers_2024 where "alcohol level" > 6');
    await expect.poll(() => app.gridRows(app.cell('query_2'))).toEqual([['1']]);
    await app.type(app.cell('query_2').getByLabel('Cell name'), 'profile');
    await expect(app.cell('query_2').getByRole('alert')).toContainText('already the name');
    await page.keyboard.press('Escape');
  });

  await test.step('a note is Markdown, and its HTML stays text', async () => {
    const note = await app.addCell('Note');
    await note
      .getByLabel('Note text')
      .fill('**Dry** <img src=x onerror=alert(1)> ![logo](http://127.0.0.1:9/a.png)');
    await note.getByRole('button', { name: 'Done' }).click();
    await expect(note.locator('p')).toHaveText('Dry <img src=x onerror=alert(1)> [image: logo]');
    await expect(note.locator('strong')).toHaveText('Dry');
  });

  await test.step('move, duplicate, delete, undo and redo', async () => {
    await app.cellAction('note', 'Move up');
    await app.cellAction('profile', 'Duplicate');
    await app.cellAction('strong_ones', 'Delete');
    await expect(app.cell('query_2').getByRole('alert')).toContainText('no table "strong_ones"');
    await page.keyboard.press('ControlOrMeta+z');
    await expect(app.cell('strong_ones')).toBeVisible();
    await page.getByRole('button', { name: 'Redo' }).click();
    await expect(app.cell('strong_ones')).toBeHidden();
    await page.getByRole('button', { name: 'Undo' }).click();
  });

  await test.step('a second notebook sees the same tables, and the first comes back whole', async () => {
    await app.type(page.getByLabel('Notebook title'), 'First');
    await page.getByRole('link', { name: 'Lauter: start page' }).click();
    await page.getByRole('button', { name: 'New notebook' }).click();
    await expect(await app.addCell('Profile')).toContainText('3 rows');
    await page.getByRole('link', { name: 'Lauter: start page' }).click();
    await page.reload();
    await page.getByRole('link', { name: /^First/ }).click();
    await expect.poll(() => app.gridRows(app.cell('query_2'))).toEqual([['1']]);
    expect(await app.cellNames()).toEqual(['profile', 'profile_2', 'strong_ones', 'note', 'query_2']);
  });
});

test('bad input gets a clear message in place, and nothing is lost', async ({ app, page }) => {
  await app.addFiles({ name: 'empty.csv', text: '' });
  await expect(page.getByRole('alert')).toContainText(/empty\.csv.*is empty/);
  await app.addFiles(PNG);
  await expect(page.getByRole('alert').last()).toContainText(/label\.png.*(image|picture|not a text file)/i);
  await page.getByRole('button', { name: 'Dismiss' }).first().click();
  await page.getByRole('button', { name: 'Dismiss' }).first().click();
  await app.addFiles(BEERS);

  const query = await app.addCell('SQL');
  await app.runSql(query, 'select style,\n  strength from beers_2024');
  await expect(query.getByRole('alert')).toContainText('no column "strength"');
  await expect(query.locator('.cm-lintRange-error')).toHaveText('strength');

  await app.runSql(query, 'select sum(a.range * b.range) from range(1000000) a, range(10000000) b');
  await query.getByRole('button', { name: 'Cancel' }).click();
  await expect(query).toContainText('Cancelled');
  await app.runSql(query, 'select rows from profile_summary');
  await expect.poll(() => app.gridRows(query)).toEqual([['3']]);

  await page.getByRole('button', { name: 'Actions for table beers_2024' }).click();
  await page.getByRole('menuitem', { name: 'Delete' }).click();
  await page.getByRole('button', { name: 'Delete the table' }).click();
  await expect(app.cell('profile').getByRole('alert')).toContainText('There is no table "beers_2024"');
  await expect(query).toContainText('This needs "profile", which has failed');
  await app.addFiles(BEERS);
  await expect.poll(() => app.gridRows(query)).toEqual([['3']]);
});
