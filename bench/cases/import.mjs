import assert from 'node:assert/strict';
import { openApp } from '../../scripts/lib/app-driver.mjs';
import { breweryCsv } from '../lib/data.mjs';
import { measure } from '../lib/measure.mjs';
import { inBrowser, nativeDuckDb, python } from '../lib/peers.mjs';

/** Equal only if every value of every row is, to the last bit. */
const CHECK = `select count(*) || ' ' || sum(hash(*columns(*))) as digest from brewery`;

async function importAndReopen(file) {
  const app = await openApp();
  try {
    const imported = await measure(() => app.addFiles([file]));
    assert.deepEqual((await app.report()).errors, []);
    const [{ digest }] = await app.rows(CHECK);
    const reopened = await measure(async () => {
      await app.reload();
      await app.runAll();
      await app.rows('from brewery limit 10');
    });
    return { imported, reopened, digest };
  } finally {
    await app.close();
  }
}

export default async ({ rows, report }) => {
  let smaller;
  for (const count of rows > 1e6 ? [1e6, rows] : [rows]) {
    const file = breweryCsv(count);
    const { imported, reopened, digest } = await importAndReopen(file);
    const peer = await inBrowser('plain-import.mjs', CHECK, file);
    assert.equal(digest, peer.check);
    // The targets are set for the full size, where starting the engines no longer counts.
    const target = (ratio) => (count > 1e6 ? ratio : undefined);
    const size = `${count.toLocaleString('en-US')} rows`;
    const { ms, peakBytes } = imported;
    report({
      work: `Import, ${size}`,
      ms,
      peakBytes,
      peer: 'read_csv into OPFS',
      peerMs: peer.ms,
      atMost: target(0.65),
    });
    if (count === rows) {
      const pandas = python('read_csv.py', { file });
      assert.equal(pandas.rows, count);
      report({
        work: `Import, ${size}`,
        ms,
        peer: 'pandas, into memory',
        peerMs: pandas.ms,
        atMost: target(1),
      });
      const nativeMs = await nativeDuckDb('create table brewery as from read_csv($1)', [file]);
      report({ work: `Import, ${size}`, ms, peer: 'native DuckDB, into a file', peerMs: nativeMs });
    }
    report({ work: `Reopen, ${size}`, ms: reopened.ms, peer: 'the import', peerMs: ms, atMost: target(0.1) });
    if (smaller)
      report({ work: `Import, ${size}`, ms, peer: '1,000,000 rows', peerMs: smaller, atMost: count / 1e6 });
    smaller = ms;
  }
};
