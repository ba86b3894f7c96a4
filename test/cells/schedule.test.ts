import { expect, test } from 'vitest';
import { openLab } from '../support/lab';

const lab = openLab();

test('columns that follow a schedule without any noise keep their findings', async () => {
  await lab.addTable(
    'log',
    `select date '2023-01-01' + i::integer as day, ['x', 'ale', 'bock'][i % 3 + 1] as g, i / 20 + if(i % 3 = 0, 10.5, 0.5) as v,
       50.5 - v + i % 2 as sugar, i * i % 11 + 0.5::double as cycle from range(240) as t(i)`,
  );
  const findings = [];
  for (const cell of [
    { kind: 'correlation' },
    { kind: 'compare', value: 'v', group: 'g' },
    { kind: 'compare', value: 'cycle', group: 'g' },
    { kind: 'trend', value: 'v', time: 'day', period: 'week' },
  ])
    findings.push((await lab.run({ name: 'c', input: 'log', ...cell })).finding);
  expect(findings).toEqual(
    [
      'v and sugar, which move in opposite directions',
      'v differs by g, enough to matter',
      'There is no sign that cycle differs',
      'rises over 36 weeks',
    ].map((words) => expect.stringContaining(words)),
  );
});
