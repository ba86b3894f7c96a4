import { expect, test } from 'vitest';
import { openLab } from '../support/lab';

const lab = openLab();

test('a cell in view, and the one that it needs, finish before those out of sight', async () => {
  await lab.addTable('beers', 'select range as id from range(100)');
  const finished = new Set();
  lab.scheduler.state.subscribe(({ runs }) => {
    for (const [name, { status }] of runs) if (status === 'done') finished.add(name);
  });
  lab.scheduler.setInView('seen', true);
  await lab.run(
    ...['a', 'b', 'c', 'needed'].map((name) => ({ name, kind: 'sql', query: 'from beers where id < 10' })),
    { name: 'seen', kind: 'sql', query: 'select sum(id)::integer as total from needed' },
  );
  expect([...finished]).toEqual(['needed', 'seen', 'a', 'b', 'c']);
  expect(await lab.rows('select total, (select count(*) from c) as rows from seen')).toEqual([
    { total: 45, rows: 10 },
  ]);
});
