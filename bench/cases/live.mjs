import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { offerFolder } from '../../scripts/lib/real-folder.mjs';
import { countUnmerged } from '../../scripts/lib/unmerged-chunks.mjs';
import { bytesAtRest } from '../lib/at-rest.mjs';
import { breweryCsv, withTable } from '../lib/data.mjs';
import { measure, median } from '../lib/measure.mjs';

/** @import { App, Case } from '../lib/types.js' */
/** @typedef {ReturnType<typeof instrumentFor>} Instrument */

const POLL_MS = 3000;
/** Long enough for a merge. */
const STEADY_SECONDS = 120;
const BATCHES = 2000;
const BATCH_ROWS = 100;
const TIMED_BATCHES = 15;
const STOPS = [0, 250, 500, 1000, 1500, BATCHES];

/**
 * Runs in the page.
 * @param {number} rows
 */
async function untilPredicted(rows) {
  const finding = () => document.querySelector('#cell-scores [data-finding]')?.textContent ?? '';
  const shown = () => Number(/for ([\d,]+) row/.exec(finding())?.[1].replaceAll(',', '') ?? 0);
  while (shown() < rows) await new Promise((resolve) => setTimeout(resolve, 5));
}

/**
 * Writes files to a folder on disk. `deliver` gives the time from a file to its predictions on screen.
 * @param {App} app
 * @param {string} folder
 * @param {string[]} lines
 */
function instrumentFor({ page }, folder, lines) {
  let [files, written] = [0, 0];
  mkdirSync(folder);
  return {
    folder,
    /** @param {number} rowCount */
    async deliver(rowCount) {
      // The lines repeat, but no two files are the same.
      const rows = Array.from({ length: rowCount }, () => lines[(written++ + files) % lines.length]);
      writeFileSync(join(folder, `${files++}.csv`), `${rows.join('\n')}\n`);
      const start = performance.now();
      await page.evaluate(untilPredicted, written);
      return performance.now() - start;
    },
  };
}

/** @param {App} app @param {Instrument} instrument @param {number} pollSeconds */
async function watch(app, { folder }, pollSeconds) {
  const stream = basename(folder);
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
  await offerFolder(app.page, folder);
  await app.page.getByRole('button', { name: 'Choose a folder' }).click();
  await app.page.getByText(`Watching ${stream}`).waitFor();
}

/** @param {App} app @param {Instrument} instrument */
async function steadyFlow(app, instrument) {
  await watch(app, instrument, POLL_MS / 1000);
  const flow = () =>
    Promise.all(
      Array.from({ length: STEADY_SECONDS }, (_, second) =>
        sleep(1000 * second).then(() => instrument.deliver(1000)),
      ),
    );
  const { value: waits, peakBytes } = await measure(flow);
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

/**
 * Each file waits for the predictions of the one before, so that each is a batch of its own.
 * @param {App} app
 * @param {Instrument} instrument
 */
async function longRun(app, instrument) {
  await watch(app, instrument, 0.1);
  let delivered = 0;
  const deliver = () => (delivered++, instrument.deliver(BATCH_ROWS));
  await deliver();
  /** @type {{ ms: number, peakBytes: number, restingBytes: number }[]} */
  const stops = [];
  for (const stop of STOPS) {
    while (delivered < stop) await deliver();
    // Lets a merge end, and its engine go.
    await sleep(5000);
    const { ms, peakBytes } = await measure(deliver, { runs: TIMED_BATCHES });
    stops.push({ ms, peakBytes, restingBytes: await bytesAtRest(app) });
  }
  assert.deepEqual(await app.rows('select count(prediction) as n from scores'), [
    { n: delivered * BATCH_ROWS },
  ]);
  assert((await countUnmerged(app.page)) < BATCHES / 10);
  /** @param {'peakBytes' | 'restingBytes'} figure */
  const megabytes = (figure) => stops.map((stop) => Math.round(stop[figure] / 1e6)).join(', ');
  return {
    work: `Live, a file of ${BATCH_ROWS} rows from disk to screen, after 2,000 of them`,
    rows: ROWS,
    ...stops[stops.length - 1],
    peer: 'the same at the start',
    peerMs: stops[0].ms,
    atMost: 2,
    note: `memory after ${STOPS.join(', ')} files: ${megabytes('restingBytes')} MB at rest, ${megabytes('peakBytes')} MB at peak`,
  };
}

export const ROWS = BATCHES * BATCH_ROWS;
export const IS_LONG = true;

/** @type {Case} */
export default async ({ report }) => {
  const file = breweryCsv(5000, { signal: true });
  const lines = readFileSync(file, 'utf8').trim().split('\n').slice(1);
  const folders = mkdtempSync(join(tmpdir(), 'lauter-live-'));
  try {
    for (const scenario of [steadyFlow, longRun]) {
      const folder = join(folders, scenario.name);
      report(await withTable(file, (app) => scenario(app, instrumentFor(app, folder, lines))));
    }
  } finally {
    rmSync(folders, { recursive: true });
  }
};
