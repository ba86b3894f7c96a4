import { measure } from './measure.mjs';

/** Runs in the page. Browsers report only tasks of 50 ms or more. */
function watch() {
  /** @type {PerformanceEntry[]} */
  const entries = [];
  const observer = new PerformanceObserver((list) => entries.push(...list.getEntries()));
  observer.observe({ entryTypes: ['longtask', 'measure'] });
  window.longestTask = () => {
    entries.push(...observer.takeRecords());
    observer.disconnect();
    /** @param {PerformanceEntry} a @param {PerformanceEntry} b */
    const overlap = (a, b) =>
      a.startTime < b.startTime + b.duration && b.startTime < a.startTime + a.duration;
    const drawings = entries.filter(({ name }) => name === 'drawing');
    const tasks = entries.filter(
      (entry) => entry.entryType === 'longtask' && !drawings.some((drawing) => overlap(entry, drawing)),
    );
    return Math.max(0, ...tasks.map(({ duration }) => duration));
  };
}

/**
 * As `measure`, with the page's longest task outside the loading of Plotly and its drawing.
 * @template T
 * @param {import('./types.js').App} app
 * @param {() => Promise<T>} work
 */
export async function measureInApp({ page }, work) {
  await page.evaluate(watch);
  const measured = await measure(work);
  await page.waitForFunction(() => !document.querySelector('[role=img][aria-busy=true]'));
  return { ...measured, longestTask: await page.evaluate(() => window.longestTask()) };
}
