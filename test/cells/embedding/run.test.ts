import { expect, test } from 'vitest';
import { openLab } from '../../support/lab';

const lab = openLab();
const run = (options) => lab.run({ name: 'm', kind: 'embedding', input: 'rows', ...options });

const blobs = (
  rows,
) => `select (i % 2)::varchar as side, if(i % 10 = 3, null, i % 2 * 9 + random()) as a, i % 2 * 9 + random() as b
  from range(${rows}) as t(i)`;

test.each(['tsne', 'umap'])(
  '%s maps a stated sample, and joins each place to its own row',
  async (algorithm) => {
    await lab.addTable('rows', blobs(1000));
    const { finding } = await run({ algorithm, sampleSize: 150 });
    expect(finding).toContain('a sample of 150 of the 900 rows');
    const mixed = await lab.row(`select count(*) as n, count(*) filter (side <> nearest) as strangers from (
    select p.side, arg_min(q.side, (p.map_x - q.map_x) ** 2 + (p.map_y - q.map_y) ** 2) as nearest
    from m p, m q where p.a <> q.a group by p.a, p.side)`);
    expect(mixed).toEqual({ n: 150, strangers: 0 });
    expect((await lab.row('from m_summary')).neighbours_kept).toBeGreaterThan(0.6);
  },
);

test('fits its neighbours to a small table, and explains when it cannot', async () => {
  await lab.addTable('rows', blobs(12));
  expect((await run({ algorithm: 'umap' })).finding).toContain('all 11 rows');
  await expect(run({ neighbours: 30 })).rejects.toThrow('11 rows cannot each have 30 neighbours');
  await lab.addTable('rows', blobs(6));
  await expect(run({})).rejects.toThrow('at least 10 rows');
});
