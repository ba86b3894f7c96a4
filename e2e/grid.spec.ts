import { expect, test } from './support/test';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const TYPES = `select * from (values
  (1.230, 9007199254740993, date '2024-02-29', timestamp '2024-02-29 13:05:00', 1 / 3, '=1+1'),
  (-0.005, -2, null, null, 7, 'a,"b"')
) as types(price, id, day, moment, share, remark)`;

test('the grid shows each type exactly, sorts, copies, and scrolls through ten million rows', async ({
  app,
  page,
}) => {
  await app.openNotebook(
    { name: 'types', kind: 'sql', query: TYPES },
    { name: 'long', kind: 'sql', query: 'select range::integer as n from range(10000000)' },
  );
  const types = app.cell('types');
  const first = ['1.230', '9007199254740993', '2024-02-29', '2024-02-29 13:05:00', '0.3333333', '=1+1'];
  const second = ['-0.005', '-2', 'null', 'null', '7', 'a,"b"'];
  expect(await app.gridRows(types)).toEqual([first, second]);
  await types.getByRole('button', { name: 'price' }).click();
  await expect.poll(() => app.gridRows(types)).toEqual([second, first]);
  await page.keyboard.press('ArrowRight');
  await expect(types.getByRole('button', { name: 'id', exact: true })).toBeFocused();
  await page.keyboard.press('Tab');
  await expect(types.getByRole('grid').locator(':focus')).toHaveCount(0);

  await types.getByRole('gridcell', { name: '0.3333333' }).click();
  await page.keyboard.press('Shift+ArrowRight');
  await page.keyboard.press('ControlOrMeta+c');
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toBe("0.3333333333333333\t'=1+1");

  const long = app.cell('long');
  const inView = async () => (await app.gridRows(long)).map(([n]) => Number(n));
  await expect(long).toContainText('10,000,000 rows');
  await long.getByRole('grid').evaluate((grid) => (grid.scrollTop = grid.scrollHeight));
  await expect.poll(async () => (await inView()).at(-1)).toBe(9_999_999);
  await long.getByRole('grid').hover();
  await page.mouse.wheel(0, -81);
  await expect.poll(async () => (await inView()).at(-1)).toBe(9_999_996);
  await long.getByRole('gridcell').first().click();
  await page.keyboard.press('ControlOrMeta+Home');
  await expect.poll(async () => (await inView())[0]).toBe(0);
});
