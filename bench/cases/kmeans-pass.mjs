import assert from 'node:assert/strict';
import { median } from '../lib/measure.mjs';
import { inBrowser, python } from '../lib/peers.mjs';

/** @import { Case, Passes } from '../lib/types.js' */

// Column c of row r is the fraction of r × steps[c]: evenly spread, and the same in every language.
const JOB = { rows: 1_000_000, k: 32, steps: [2, 3, 5, 7, 11, 13].map(Math.sqrt) };

export const ROWS = JOB.rows;

/** @type {Case} */
export default async function kMeansPass({ report }) {
  /** @type {{ ours: Passes, mlKmeans: Passes }} */
  const { ours, mlKmeans } = await inBrowser('kmeans-pass.mjs', JOB);
  /** @param {string} peer @param {Passes} passes @param {number} timesAsFast */
  const compare = (peer, { times, centres }, timesAsFast) => {
    ours.centres.forEach((value, at) =>
      assert(Math.abs(value - centres[at]) < 1e-3, `${peer} finds other centres`),
    );
    const work = 'One k-means pass, 6 columns, k = 32';
    report({ work, ms: median(ours.times), peer, peerMs: median(times), atMost: 1 / timesAsFast });
  };
  compare('ml-kmeans', mlKmeans, 20);
  compare('scikit-learn', python('kmeans_pass.py', JOB), 1.5);
}
