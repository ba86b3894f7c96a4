import assert from 'node:assert/strict';
import { breweryCsv, withTable } from '../lib/data.mjs';
import { measureInApp } from '../lib/long-tasks.mjs';

/** @import { Case } from '../lib/types.js' */

const VERDICTS = {
  'Brewing chemistry': { quality_model: 'no_signal', families: 'no_structure' },
  'Brewery operations': { drivers: 'no_signal', kinds: 'no_structure' },
};

export const IS_LONG = true;

/** @type {Case} */
export default ({ rows, report }) =>
  withTable(breweryCsv(rows), async (app) => {
    const { page } = app;
    for (const [title, verdicts] of Object.entries(VERDICTS)) {
      // A study is offered beside a table's profile. The second study finds that profile remembered.
      await app.openNotebook({ version: 1, cells: [{ name: 'profile', kind: 'profile', input: 'brewery' }] });
      const measured = await measureInApp(app, async () => {
        await page.getByRole('button', { name: title, exact: true }).click();
        await page.locator('#cell-introduction').waitFor();
        await app.runAll();
      });
      assert.deepEqual((await app.report()).errors, []);
      for (const [cell, verdict] of Object.entries(verdicts)) {
        assert.deepEqual(await app.rows(`select verdict from ${cell}_summary`), [{ verdict }]);
      }
      report({ work: `Study: ${title}`, ...measured });
    }
  });
