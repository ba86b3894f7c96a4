import { measureCells } from './data.mjs';

// Clocks inside the page, for work so short that opening a notebook from outside would outweigh it.

/** As `measureCells` for one cell, but timed from the start of its run to its result. */
export async function timeCell(app, cell) {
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
  }, cell.name);
  const { peakBytes } = await measureCells(app, cell);
  return { ms: await app.page.evaluate(() => window.cellTime), peakBytes };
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
