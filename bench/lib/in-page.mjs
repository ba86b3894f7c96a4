import { measureCells } from './data.mjs';

// Clocks inside the page, for work so short that opening a notebook from outside would outweigh it.

/** As `measureCells`, but timed from the start of the last cell's run to its result. */
export async function timeCell(app, ...cells) {
  await app.page.evaluate((name) => {
    let start;
    window.cellTime = new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        const status = document.getElementById(`cell-${name}`)?.dataset.status;
        if (status === 'running') start ??= performance.now();
        if (status !== 'done' || start === undefined) return;
        observer.disconnect();
        resolve(performance.now() - start);
      });
      observer.observe(document.body, { subtree: true, childList: true, attributeFilter: ['data-status'] });
    });
  }, cells.at(-1).name);
  const measured = await measureCells(app, ...cells);
  return { ...measured, ms: await app.page.evaluate(() => window.cellTime) };
}

/** Runs queries one after another, and gives their time and the rows of the last. */
export function timeSql(app, ...queries) {
  return app.page.evaluate(async (queries) => {
    const start = performance.now();
    let pieces;
    for (const sql of queries) {
      pieces = [];
      await window.lauter.query(sql, async (json) => void pieces.push(json));
    }
    return { ms: performance.now() - start, rows: JSON.parse(`[${pieces.join()}]`) };
  }, queries);
}

/** The run with the median time. Work that takes more than a few seconds is steady enough to run once. */
export async function medianRun(work) {
  const runs = [await work(0)];
  while (runs[0].ms < 8000 && runs.length < 3) runs.push(await work(runs.length));
  return runs.sort((a, b) => a.ms - b.ms)[runs.length >> 1];
}
