import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { countUnmerged } from '../../scripts/lib/unmerged-chunks.mjs';
import { breweryCsv, withTable } from '../lib/data.mjs';
import { browserBytes, measure, median } from '../lib/measure.mjs';

const POLL_MS = 3000;
const STEADY_SECONDS = 30;
const BATCHES = 2000;
const BATCH_ROWS = 100;
const TIMED_BATCHES = 15;

/** Runs in the page: an instrument that writes files to a real directory, and an eye on the predict cell. */
async function installInstrument(lines) {
  const root = await navigator.storage.getDirectory();
  let [folder, files, written] = [undefined, 0, 0];
  const finding = () => document.querySelector('#cell-scores [data-finding]')?.textContent ?? '';
  const shown = () => Number(/for ([\d,]+) row/.exec(finding())?.[1].replaceAll(',', '') ?? 0);
  window.showDirectoryPicker = async () => {
    written = 0;
    return (folder = await root.getDirectoryHandle(`inbox-${files}`, { create: true }));
  };
  window.instrument = {
    async write(count) {
      // The lines repeat, but no two files are the same.
      const rows = Array.from({ length: count }, () => lines[(written++ + files) % lines.length]);
      const writer = await (await folder.getFileHandle(`${files++}.csv`, { create: true })).createWritable();
      await writer.write(`${rows.join('\n')}\n`);
      await writer.close();
      return written;
    },
    async msUntilShown(rows) {
      const start = performance.now();
      while (shown() < rows) await new Promise((resolve) => setTimeout(resolve, 5));
      return performance.now() - start;
    },
  };
}

async function watch(app, stream, pollSeconds) {
  await app.openNotebook({
    version: 1,
    cells: [
      { name: 'arrivals', kind: 'live', input: 'brewery', source: 'folder', stream, pollSeconds },
      { name: 'scores', kind: 'predict', input: 'arrivals', model: 'fit' },
      {
        name: 'fit',
        kind: 'model',
        input: 'brewery',
        target: 'Quality_Score',
        algorithm: 'forest',
        trees: 20,
      },
    ],
  });
  await app.runAll();
  await app.page.getByRole('button', { name: 'Choose a folder' }).click();
  await app.page.getByText('Watching inbox').waitFor();
}

async function steadyFlow(app) {
  await watch(app, 'steady', POLL_MS / 1000);
  const flow = async (seconds) => {
    const [start, waits] = [performance.now(), []];
    for (let second = 1; second <= seconds; second++) {
      waits.push(window.instrument.msUntilShown(await window.instrument.write(1000)));
      await new Promise((resolve) => setTimeout(resolve, start + 1000 * second - performance.now()));
    }
    return Promise.all(waits);
  };
  const { value: waits, peakBytes } = await measure(() => app.page.evaluate(flow, STEADY_SECONDS));
  return {
    work: 'Live, 1,000 rows a second: the longest wait from file to prediction on screen',
    rows: 1000 * STEADY_SECONDS,
    ms: Math.max(...waits),
    peer: 'one polling interval',
    peerMs: POLL_MS,
    atMost: 2,
    peakBytes,
    note: `median ${Math.round(median(waits))} ms`,
  };
}

/** What the browser holds on to. A peak also has garbage in it, and a merge's engine. */
async function bytesAtRest({ page }) {
  await sleep(3000);
  await page.requestGC();
  await sleep(2000);
  return browserBytes();
}

async function longRun(app) {
  await watch(app, 'long', 0.1);
  const deliver = (batches) =>
    app.page.evaluate(
      async ([batches, rows]) => {
        let written;
        for (let batch = 0; batch < batches; batch++) written = await window.instrument.write(rows);
        return window.instrument.msUntilShown(written);
      },
      [batches, BATCH_ROWS],
    );
  const timeBatches = async () => {
    // Lets a merge end, and its engine go.
    await sleep(5000);
    const times = [];
    const { peakBytes } = await measure(async () => times.push(await deliver(1)), { runs: TIMED_BATCHES });
    return { ms: median(times), peakBytes, restingBytes: await bytesAtRest(app) };
  };
  const deliverMany = async (batches) => {
    for (let left = batches; left > 0; left -= 20) await deliver(Math.min(20, left));
  };
  await deliver(1);
  const first = await timeBatches();
  await deliverMany(BATCHES / 2 - TIMED_BATCHES - 1);
  const middle = await timeBatches();
  await deliverMany(BATCHES / 2 - TIMED_BATCHES);
  const last = await timeBatches();
  assert.deepEqual(await app.rows('select count(prediction) as n from scores'), [
    { n: (BATCHES + TIMED_BATCHES) * BATCH_ROWS },
  ]);
  assert((await countUnmerged(app.page)) < BATCHES / 10);
  const megabytes = (figure) => [first, middle, last].map((run) => Math.round(run[figure] / 1e6)).join(', ');
  return {
    work: `Live, a file of ${BATCH_ROWS} rows from disk to screen, after 2,000 of them`,
    ...last,
    peer: 'the same at the start',
    peerMs: first.ms,
    atMost: 2,
    note: `memory at the start, middle and end: ${megabytes('restingBytes')} MB at rest, ${megabytes('peakBytes')} MB at peak`,
  };
}

export const ROWS = BATCHES * BATCH_ROWS;
export const IS_LONG = true;

export default async ({ report }) => {
  const file = breweryCsv(5000, { signal: true });
  await withTable(file, async (app) => {
    await app.page.evaluate(installInstrument, readFileSync(file, 'utf8').trim().split('\n').slice(1));
    report(await steadyFlow(app));
    report(await longRun(app));
  });
};
