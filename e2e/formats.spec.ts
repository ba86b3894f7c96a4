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

test('version 1 of the browser’s storage opens', async ({ app, page }) => {
  const stored = JSON.parse(readFileSync(fixture('storage-1.json'), 'utf8'));
  const part = gunzipSync(readFileSync(fixture('storage-1.duckdb.gz'))).toString('base64');
  // A page of the same origin that does not have the database open.
  await page.route('**/blank', (route) =>
    route.fulfill({ contentType: 'text/html', body: '<link rel=icon href=icon.svg>' }),
  );
  await page.goto('./blank');
  await page.evaluate(
    async ([{ version, stores, localStorage: slips }, part]) => {
      indexedDB.deleteDatabase('lauter');
      const opening = indexedDB.open('lauter', version);
      opening.onupgradeneeded = () => {
        for (const [name, { keyPath, records = [] }] of Object.entries(stores)) {
          const store = opening.result.createObjectStore(name, { keyPath });
          for (const record of records) store.put(record);
        }
      };
      await new Promise((resolve) => (opening.onsuccess = () => resolve(opening.result.close())));
      const folder = await navigator.storage.getDirectory();
      const handle = await folder.getFileHandle(stores.tables.records[0].parts[0].file, { create: true });
      const bytes = Uint8Array.from(atob(part), (byte) => byte.charCodeAt(0));
      await new Blob([bytes]).stream().pipeTo(await handle.createWritable());
      for (const [key, slip] of Object.entries(slips)) localStorage.setItem(key, JSON.stringify(slip));
    },
    [stored, part],
  );
  await page.goto('./');
  await page.getByRole('link', { name: 'Fixture' }).click();
  await expect(page.getByLabel('Notebook title')).toHaveValue('Fixture, edited');
  expect(await app.gridRows(app.cell('places'))).toEqual([
    ['Kölsch', 'Köln'],
    ['IPA', 'Burton'],
  ]);
});
