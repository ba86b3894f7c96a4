import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { fromRoot } from '../scripts/lib/paths.mjs';
import { expect, test } from './support/test';

// These files were written by the release that introduced each format. They must open for ever.
const fixture = (name) => fromRoot('test/fixtures', name);

// Every third of 60 daily brews is a Kölsch, and their strengths go round 4, 5.5, 5 and 4.5.
const TOTAL = [['Köln', '20', '95', '2024-02-27']];

test('version 1 of the project, model, link and notebook formats opens', async ({ app, page }) => {
  await page.getByLabel('Notebook file').setInputFiles(fixture('project-1.lauter'));
  expect(await app.gridRows(app.cell('total'))).toEqual(TOTAL);
  // The score is 2 + 2 × abv, and the typical abv is 4.75.
  await expect(app.finding('guess')).toContainText('the expected score is 11.5');

  await page.goto(`./${readFileSync(fixture('link-1.txt'), 'utf8').trim()}`);
  await expect(page.getByText('brews holds the same rows')).toBeVisible();
  await page.getByRole('button', { name: 'Run on my table' }).click();
  expect(await app.gridRows(app.cell('total'))).toEqual(TOTAL);
  // What the sample gave when its id was released.
  expect(await app.gridRows(app.cell('batches'))).toEqual([['360', '13079', '2610.4']]);

  await app.dropFile(fixture('notebook-1.lauter.json'));
  await expect(app.finding('guess')).toContainText('the expected score is 12');
  expect(await app.gridRows(app.cell('total'))).toEqual(TOTAL);
});

/** Puts a fixture into the browser's storage. In its JSON, a typed array or a blob is `{ type, values }`. */
async function restoreStorage(page, version) {
  const json = readFileSync(fixture(`storage-${version}.json`), 'utf8');
  const part = gunzipSync(readFileSync(fixture(`storage-${version}.duckdb.gz`))).toString('base64');
  // A page of the same origin that does not have the database open.
  await page.route('**/blank', (route) =>
    route.fulfill({ contentType: 'text/html', body: '<link rel=icon href=icon.svg>' }),
  );
  await page.goto('./blank');
  await page.evaluate(
    async ([json, part]) => {
      const revive = (_key, value) => {
        if (value?.type === 'Blob') return new Blob([Uint8Array.from(value.values)]);
        return value?.type?.endsWith?.('Array') ? window[value.type].from(value.values) : value;
      };
      const { version, stores, localStorage: slips } = JSON.parse(json, revive);
      indexedDB.deleteDatabase('lauter');
      const opening = indexedDB.open('lauter', version);
      opening.onupgradeneeded = () => {
        for (const [name, { keyPath, keys = [], records = [] }] of Object.entries(stores)) {
          const store = opening.result.createObjectStore(name, { keyPath });
          records.forEach((record, at) => store.put(record, keys[at]));
        }
      };
      await new Promise((resolve) => (opening.onsuccess = () => resolve(opening.result.close())));
      const folder = await navigator.storage.getDirectory();
      const handle = await folder.getFileHandle(stores.tables.records[0].parts[0].file, { create: true });
      const bytes = Uint8Array.from(atob(part), (byte) => byte.charCodeAt(0));
      await new Blob([bytes]).stream().pipeTo(await handle.createWritable());
      for (const [key, slip] of Object.entries(slips)) localStorage.setItem(key, JSON.stringify(slip));
    },
    [json, part],
  );
  await page.goto('./');
}

test('version 1 of the browser’s storage opens', async ({ app, page }) => {
  await restoreStorage(page, 1);
  await page.getByRole('link', { name: 'Fixture' }).click();
  await expect(page.getByLabel('Notebook title')).toHaveValue('Fixture, edited');
  expect(await app.gridRows(app.cell('places'))).toEqual([
    ['Kölsch', 'Köln'],
    ['IPA', 'Burton'],
  ]);
});

test('version 2 opens, and its live table goes on where it was', async ({ app, page }) => {
  await restoreStorage(page, 2);
  await page.getByRole('link', { name: 'Live fixture' }).click();
  // Rows received, rows that the clusters were learned from, and alerts.
  await expect.poll(() => app.gridRows(app.cell('counted'))).toEqual([['4', '4', '1']]);
  const buffer = Buffer.from('3,4.2\n4,5.6\n5,4.4\n6,4.0\n7,5.9\n');
  await app
    .cell('arrivals')
    .locator('input[type=file]')
    .setInputFiles({ name: 'log.csv', mimeType: 'text/csv', buffer });
  await expect.poll(() => app.gridRows(app.cell('counted'))).toEqual([['5', '4', '2']]);
});
