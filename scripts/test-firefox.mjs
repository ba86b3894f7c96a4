// A smoke test of the main journey in a stock Firefox, driven through WebDriver BiDi.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { expect as strictExpect, firefox } from '@playwright/test';
import { buildApp } from './lib/build.mjs';
import { findOnPath } from './lib/paths.mjs';
import { serveApp } from './lib/serve.mjs';

const TIMEOUT_MS = 90_000;
const expect = strictExpect.configure({ timeout: TIMEOUT_MS });
const executablePath = process.env.LAUTER_FIREFOX || findOnPath(['firefox-esr', 'firefox']);
const skip = !executablePath && 'no firefox-esr or firefox is on PATH, and LAUTER_FIREFOX is not set';

// Two clear families of 100 beers each.
const rows = Array.from({ length: 200 }, (_, index) => {
  const [style, abv, ibu] = index % 2 ? ['IPA', 7, 60] : ['Kölsch', 4, 20];
  return [style, abv + (index % 7) / 10, ibu + (index % 11)].join();
});
const CSV = ['style,abv,ibu', ...rows].join('\n');

test('the main journey works in Firefox', { skip }, async (t) => {
  await buildApp();
  const server = await serveApp();
  const profile = mkdtempSync(join(tmpdir(), 'lauter-firefox-'));
  const context = await firefox.launchPersistentContext(profile, { channel: 'moz-firefox', executablePath });
  t.after(async () => {
    await Promise.all([context.close(), server.close()]);
    rmSync(profile, { recursive: true, force: true });
  });
  const page = await context.newPage();
  page.setDefaultTimeout(TIMEOUT_MS);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  const finding = (text) => expect(page.locator('[data-finding]', { hasText: text })).toBeVisible();

  await page.goto(server.url);
  await expect(page.getByText('Ready to work offline', { exact: true })).toBeVisible();
  await page
    .getByLabel('Data files')
    .setInputFiles({ name: 'beers.csv', mimeType: 'text/csv', buffer: Buffer.from(CSV) });
  await finding('200 rows and 3 columns');

  await page.getByRole('button', { name: 'Add Cluster', exact: true }).click();
  await expect(page.locator('[data-verdict=found]')).toBeVisible();
  await expect(page.locator('.main-svg').first()).toBeVisible();
  await page.getByRole('button', { name: 'Add SQL', exact: true }).click();
  await page.getByLabel('SQL query').fill("from beers where style = 'Kölsch'");
  await page.getByLabel('SQL query').press('ControlOrMeta+Enter');
  await finding('The query returned 100 rows');

  await server.close();
  await page.reload();
  await finding('The query returned 100 rows');

  await page.getByRole('button', { name: 'Share' }).click();
  await page.evaluate(
    (link) => (location.href = link),
    await page.getByLabel('Link', { exact: true }).inputValue(),
  );
  await expect(page.getByText('holds the same rows')).toBeVisible();
  await page.getByRole('button', { name: 'Run on my table' }).click();
  await finding('The query returned 100 rows');
  expect(faults).toEqual([]);
});
