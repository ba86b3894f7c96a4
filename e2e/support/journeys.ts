import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { AppPage } from './app-page';

const STYLES = ['Kölsch', 'IPA', 'Stout'];
const REVIEWS = [
  'a lovely clean beer that I would gladly buy again for all of my friends',
  'a bad and sour beer that nobody should drink at any time of the year',
];

/** 120 batches, 40 of each style, with a column for every kind of cell to work on. */
export function batches(name = 'batches.csv', header = 'day,style,abv,ibu,score,review') {
  const rows = Array.from({ length: 120 }, (_, index) => {
    const [day, style] = [new Date(Date.UTC(2024, 0, 1 + index)).toISOString().slice(0, 10), index % 3];
    const [abv, ibu] = [(40 + 15 * style + (index % 7)) / 10, 20 + 20 * style + (index % 11)];
    return [
      day,
      STYLES[style],
      abv,
      ibu,
      abv + (index % 4) / 2,
      `${REVIEWS[index % 2]} from tap ${index}`,
    ].join();
  });
  return { name, text: [header, ...rows].join('\n') };
}

/** Another tab of the same profile, or with a new context a colleague's browser. */
export async function openTab(context, address) {
  const page = await context.newPage();
  await page.goto(address);
  return new AppPage(page);
}

export async function notebookAction(page, name) {
  await page.getByRole('button', { name: 'Notebook actions' }).click();
  await page.getByRole('menuitem', { name }).click();
}

/** Chooses a download from the notebook's menu, and gives the file's path and bytes. */
export async function downloaded(page, name, path) {
  const [download] = await Promise.all([page.waitForEvent('download'), notebookAction(page, name)]);
  await download.saveAs(path);
  return readFileSync(path);
}

/** Every cell's finding, once all have one. */
export async function findings({ page }, count) {
  await expect(page.locator('[data-status=done] [data-finding]')).toHaveCount(count);
  return page.locator('[data-finding]').allTextContents();
}

/** Ends the page's process, as the system does when memory runs out: no handler gets a turn. */
export async function kill(page) {
  const session = await page.context().newCDPSession(page);
  session.send('Page.crash').catch(() => undefined);
  await page.waitForEvent('crash');
  await page.close();
}
