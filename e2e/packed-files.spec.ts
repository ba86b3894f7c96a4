import { gzipSync } from 'node:zlib';
import { expect, test } from './support/test';

// Only a browser's own gzip refuses what follows the first member.
test('a gzip file of several members, padded with zeros, is read whole', async ({ app }) => {
  const lines = (from) => Array.from({ length: 50_000 }, (_, at) => `${from + at},Ale\n`).join('');
  const text = Buffer.concat([gzipSync(`n,beer\n${lines(1)}`), gzipSync(lines(50_001)), Buffer.alloc(512)]);
  await app.openNotebook({
    name: 'total',
    kind: 'sql',
    query: 'select count(*) as n, sum(n)::varchar as total from log',
  });
  await app.addFiles({ name: 'log.csv.gz', text });
  await expect.poll(() => app.gridRows(app.cell('total'))).toEqual([['100000', '5000050000']]);
});
