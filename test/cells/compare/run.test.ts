import { beforeAll, expect, test } from 'vitest';
import { openLab } from '../../support/lab';

const lab = openLab();
const compare = (input, options = {}) =>
  lab.run({ name: 'c', kind: 'compare', input, value: 'v', group: 'g', ...options });
const summary = () => lab.row('from c_summary');
const near = (value) => expect.closeTo(value, 8);

beforeAll(() =>
  lab.addTable(
    'trial',
    `select 'a' as g, unnest([27.5, 21, 19, 23.6, 17, 17.9, 16.9, 20.1, 21.9, 22.6, 23.1, 19.6, 19, 21.7, 21.4]) as v
     union all select 'b''s <i>', unnest([27.1, 22, 20.8, 23.4, 23.4, 23.5, 25.8, 22, 24.8, 20.2, 21.9, 22.1, 22.9, 20.5, 24.4])
     union all select 'c', unnest([18, 25, 31, 22, 28, 35.5])
     union all values ('lone', 99), (null, 5), ('a', null)`,
  ),
);

test('two groups give SciPy’s t-tests and intervals', async () => {
  const only = ['a', "b's <i>"];
  const { finding } = await compare('trial', { only });
  expect(await summary()).toMatchObject({
    verdict: 'matters',
    f: near(2.455356398286006 ** 2),
    df2: near(24.988529290231416),
    p_value: near(0.021378001462866985),
    gap_low: near(0.34923706619240935),
    gap_high: near(3.9840962671409264),
    cohens_d: near(0.8965693907039229),
  });
  expect(await lab.row(`from c where label = 'a'`)).toMatchObject({
    mean_low: near(19.266701652451875),
    mean_high: near(22.37329834754812),
  });
  expect(finding).toContain("b's <i> (22.99) leads a (20.82) by 2.17");

  await compare('trial', { only, test: 'classic' });
  expect((await summary()).p_value).toEqual(near(0.020544522734125933));
  await compare('trial', { only, matters: 5 });
  expect((await summary()).verdict).toBe('negligible');
});

test('three groups give both ANOVAs, and say what was left out', async () => {
  const { notes } = await compare('trial');
  expect(await summary()).toMatchObject({
    f: near(4.1409956821701845),
    df2: near(11.511383789404785),
    p_value: near(0.04417273772743967),
    omega_squared: near(0.23733009806254105),
  });
  expect(notes.join(' ')).toMatch(/2 rows without a value for v or g.*1 row in 1 group of fewer than 2 rows/);
  await compare('trial', { test: 'classic' });
  expect(await summary()).toMatchObject({ f: near(6.601298483489971), p_value: near(0.003876900183666647) });
});

test('among many rows, a tiny lead is real and no finding', async () => {
  await lab.addTable(
    'many',
    'select i % 4 as g, (i // 4 % 1000) / 1000 + if(i % 4 = 0, 0.008, 0) as v from range(200000) as t(i)',
  );
  const { finding, verdict } = await compare('many');
  expect((await summary()).p_value).toBeLessThan(0.001);
  expect([verdict, finding]).toEqual(['nothing', expect.stringContaining('but not enough to matter')]);
});

test('a rare group far from the rest matters, though it accounts for little', async () => {
  await lab.addTable(
    'rare',
    'select if(i < 50, 9, i % 2) as g, random() + if(i < 50, 0.5, 0) as v from range(100000) as t(i)',
  );
  await compare('rare');
  expect(await summary()).toMatchObject({
    verdict: 'matters',
    higher: '9',
    omega_squared: expect.closeTo(0, 2),
  });
});

test('noise, constants and gaps are said plainly', async () => {
  await lab.addTable(
    'odd',
    `select i % 3 as g, random() as v, i % 3 * 2 as steps, 4 as four, null::double as empty from range(300) as t(i)`,
  );
  expect((await compare('odd')).finding).toMatch(/^There is no sign that v differs by g/);
  expect((await compare('odd', { value: 'steps' })).finding).toContain('g 2 (4) leads g 0 (0) by 4');
  await expect(compare('odd', { value: 'four' })).rejects.toThrow('four is 4 in every row');
  await expect(compare('odd', { value: 'empty' })).rejects.toThrow('No row has both');
  await expect(compare('odd', { group: 'four' })).rejects.toThrow('needs two groups');
});
