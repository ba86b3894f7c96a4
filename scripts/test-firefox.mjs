// A smoke test of the main journey in a stock Firefox. Puppeteer drives it through WebDriver BiDi:
// Playwright needs either its own patched Firefox or BiDi commands that the ESR lacks.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { launch } from 'puppeteer-core';
import { buildApp } from './lib/build.mjs';
import { firefoxPath } from './lib/firefox.mjs';
import { serveApp } from './lib/serve.mjs';

const executablePath = firefoxPath();
const NO_FIREFOX = 'no firefox-esr or firefox is on PATH, and LAUTER_FIREFOX is not set';
const skip = !executablePath && !process.env.CI && NO_FIREFOX;

/**
 * Two clear families of 100 beers each.
 * @param {import('node:test').TestContext} t
 */
function writeBeers(t) {
  const folder = mkdtempSync(join(tmpdir(), 'lauter-firefox-'));
  t.after(() => rmSync(folder, { recursive: true }));
  const rows = Array.from({ length: 200 }, (_, index) => {
    const [style, abv, ibu] = index % 2 ? ['IPA', 7, 60] : ['Kölsch', 4, 20];
    return [style, abv + (index % 7) / 10, ibu + (index % 11)].join();
  });
  writeFileSync(join(folder, 'beers.csv'), ['style,abv,ibu', ...rows].join('\n'));
  return join(folder, 'beers.csv');
}

test('the main journey works in Firefox', { skip }, async (t) => {
  assert.ok(executablePath, NO_FIREFOX);
  await buildApp();
  const server = await serveApp();
  t.after(server.close);
  const browser = await launch({ browser: 'firefox', executablePath, timeout: 90_000 });
  t.after(() => browser.close());
  t.diagnostic(await browser.version());
  const page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  /** @type {unknown[]} */
  const faults = [];
  page.on('pageerror', (error) => faults.push(error));

  /** @param {string} text */
  const see = (text) =>
    page
      .waitForFunction((text) => document.body.innerText.includes(text), { polling: 200 }, text)
      .catch(async () => {
        assert.fail(`"${text}" never appeared in:\n${await page.evaluate(() => document.body.innerText)}`);
      });
  /** @param {string} selector */
  const find = async (selector) =>
    /** @type {import('puppeteer-core').ElementHandle<HTMLInputElement>} */ (
      await page.waitForSelector(selector)
    );
  /** @param {string} label */
  const labelled = (label) => find(`[aria-label="${label}"]`);
  /** @param {string} selector */
  const press = async (selector) => (await find(selector)).evaluate((button) => button.click());

  await page.goto(server.url);
  await see('Ready to work offline');
  await (await labelled('Data files')).uploadFile(writeBeers(t));
  await see('200 rows and 3 columns');

  await press('[aria-label="Add Cluster"]');
  await page.waitForSelector('[data-verdict=found]');
  await page.waitForSelector('.main-svg');

  await press('[aria-label="Add SQL"]');
  await see('The query returned 200 rows');
  await (await labelled('SQL query')).click();
  await page.keyboard.press('PageDown');
  await page.keyboard.type(" where style = 'Kölsch'");
  await press('section[data-status]:has([aria-label="SQL query"]) [aria-label="Run this cell"]');
  await see('The query returned 100 rows');

  await server.close();
  await page.reload();
  await see('The query returned 100 rows');

  await press('[aria-label=Share]');
  await (await labelled('Link')).evaluate(({ value }) => (location.href = value));
  await see('holds the same rows');
  await press('button::-p-text(Run on my table)');
  await see('The query returned 100 rows');
  assert.deepEqual(faults, []);
});
