import { readFileSync } from 'node:fs';
import { Random } from '../src/stats/random';
import { expect, needsRealData, realFile, test } from './support/test';

const COLUMNS = ['residual sugar', 'chlorides', 'density', 'pH', 'alcohol', 'quality'];

/** Dry and sweet wines in the real file's dialect. Quality follows alcohol, and every tenth row is there twice. */
function generatedWine() {
  const random = new Random(7);
  const near = (value, spread, places) => (value + spread * random.normal()).toFixed(places);
  const lines = Array.from({ length: 600 }, (_, row) => {
    const isSweet = row % 3 === 0;
    const alcohol = near(isSweet ? 9.3 : 11.5, 0.7, 1);
    const quality = Math.max(5, Math.min(7, Number(near(alcohol / 2 + 0.6, 0.4, 0))));
    const line = [
      near(isSweet ? 14 : 3, 1, 1),
      near(0.045, 0.005, 3),
      near(isSweet ? 0.998 : 0.991, 0.001, 4),
      near(3.2, 0.1, 2),
      alcohol,
      quality,
    ].join(';');
    return row % 10 === 0 ? [line, line] : line;
  });
  return [COLUMNS.map((name) => `"${name}"`).join(';'), ...lines.flat()].join('\n');
}

/** The counts that the app must arrive at, taken from the text. In both files, alcohol is the last but one. */
function countsIn(text) {
  const rows = text
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(';').map(Number));
  const distinct = [...new Map(rows.map((row) => [row.join(), row])).values()];
  const kept = distinct.filter((row) => row.at(-2) >= 9 && row.at(-2) <= 13);
  return { rows: rows.length, distinct: distinct.length, kept: kept.length };
}

const spelt = (count) => count.toLocaleString('en-US');

async function journey(app, text) {
  const { page } = app;
  const { rows, distinct, kept } = countsIn(text);

  await test.step('a dropped file is profiled', async () => {
    await app.dropFile({ name: 'winequality-white.csv', text });
    await expect(app.finding('profile')).toContainText(`${spelt(rows)} rows`);
    await expect(app.finding('profile')).toContainText(`${spelt(rows - distinct)} rows are duplicates`);
  });

  await test.step('duplicates are removed, and alcohol filtered', async () => {
    await page.getByRole('button', { name: 'Remove the duplicates' }).click();
    const prepared = app.cell('prepared');
    await expect(app.finding('prepared')).toContainText(spelt(distinct));
    await prepared.getByRole('button', { name: 'Add step' }).click();
    await page
      .getByRole('dialog')
      .getByRole('button', { name: /^Filter/ })
      .click();
    await prepared.getByLabel('Filter on').selectOption('alcohol');
    await app.type(prepared.getByRole('textbox', { name: 'alcohol from' }), '9');
    await app.type(prepared.getByRole('textbox', { name: 'alcohol to' }), '13');
    await expect(app.finding('prepared')).toContainText(spelt(kept));
  });

  await test.step('each new cell picks its own table and columns', async () => {
    await app.addCell('Correlation');
    const chart = await app.addCell('Chart');
    await chart.getByLabel('Chart', { exact: true }).selectOption('Box plot');
    await chart.getByLabel('Column', { exact: true }).selectOption('alcohol');
    await chart.getByLabel('Group by').selectOption('quality');
    await app.addCell('Cluster');
    await app.addCell('PCA');
    const model = await app.addCell('Model');
    await model.getByLabel('Algorithm').selectOption('Logistic regression');
    await app.runSql(
      await app.addCell('SQL'),
      'select count(cluster) as wines, count(distinct cluster) as k from clusters',
    );
  });

  const everythingIsThere = async () => {
    await expect.poll(() => app.gridRows(app.cell('query'))).toEqual([[String(kept), '2']]);
    await app.settled();
    await app.chart(app.cell('correlation'), 'Correlation of each pair');
    await expect(await app.chart(app.cell('chart'), 'alcohol by quality')).toContainText('567');
    for (const title of ['Elbow', 'Silhouette against noise', 'Clusters on the principal components']) {
      await app.chart(app.cell('clusters'), title);
    }
    await app.chart(app.cell('pca'), 'Scree');
    await app.chart(app.cell('model'), 'Confusion matrix');
    await expect(app.finding('model')).toHaveAttribute('data-verdict', 'found');
    await expect(app.cell('model').getByRole('term')).toContainText(['Accuracy', 'Baseline']);
    await expect(page.getByRole('alert')).toHaveCount(0);
    return page.locator('[data-finding]').allTextContents();
  };
  const findings = await test.step('the results are drawn', everythingIsThere);
  await page.reload();
  expect(await test.step('and again after a reload', everythingIsThere)).toEqual(findings);
}

test('from a dropped file to clusters, a classifier and SQL, on generated wine', async ({ app, page }) => {
  await journey(app, generatedWine());

  await test.step('hopeless requests get a clear message in their cell', async () => {
    await app.type(app.cell('clusters').getByLabel('Clusters (k)'), '5000');
    await expect(app.cell('clusters').getByRole('alert')).toContainText('more clusters than the');
    await page.getByRole('button', { name: 'Undo' }).click();
    await app.runSql(app.cell('query'), 'select * replace (3.2 as pH, 6 as quality) from prepared');
    await expect(app.cell('query')).toContainText(`${COLUMNS.length} columns`);
    for (const name of ['pca', 'model']) await app.cell(name).getByLabel('Input table').selectOption('query');
    await expect(app.cell('pca')).toContainText(
      /pH.*(same|constant|one value)|(same|constant|one value).*pH/i,
    );
    await expect(app.cell('model').getByRole('alert')).toContainText(/quality.*(same|one)/);
  });
});

test('the same journey on the real white-wine file', { tag: '@long' }, async ({ app }) => {
  needsRealData();
  const text = readFileSync(realFile('wine/winequality-white.csv'), 'utf8');
  expect(countsIn(text)).toMatchObject({ rows: 4898, distinct: 3961 });
  await journey(app, text);
});
