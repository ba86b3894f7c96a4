import { beforeEach, describe, expect, test } from 'vitest';
import { openLab } from '../../support/lab';
import { needsRealData, realFile } from '../../support/real-data';

const lab = openLab();
const correlate = (input, options = {}) => lab.run({ name: 'c', kind: 'correlation', input, ...options });
const r = async (a, b) => (await lab.row(`select "${b}" as r from c where column_name = '${a}'`)).r;

describe('real files', () => {
  beforeEach(needsRealData);

  test('white wine gives the published correlations', async () => {
    await lab.addCsv('raw', realFile('wine/winequality-white.csv'));
    await lab.addTable('wine', 'select distinct * from raw');
    const { finding, verdict } = await correlate('wine');
    expect(await r('density', 'residual sugar')).toBeCloseTo(0.820498, 6);
    expect(await r('alcohol', 'quality')).toBeCloseTo(0.462869, 6);
    expect(await r('density', 'alcohol')).toBeCloseTo(-0.760162, 6);
    expect([verdict, finding]).toEqual(['found', expect.stringContaining('residual sugar and density')]);

    await correlate('wine', { method: 'spearman' });
    expect(await r('density', 'alcohol')).toBeCloseTo(-0.8084514867558981, 12);
  });

  test('gaps are handled pair by pair, as pandas does', async () => {
    await lab.addCsv('recipes', realFile('recipes/recipeData.csv'), { encoding: 'windows-1252' });
    const columns = ['MashThickness', 'PitchRate', 'PrimaryTemp'];
    const { notes } = await correlate('recipes', { columns });
    expect(await r('PitchRate', 'PrimaryTemp')).toBeCloseTo(-0.2956061846523688, 12);
    expect(notes[0]).toContain('of 73,861');
    await correlate('recipes', { columns, method: 'spearman' });
    expect(await r('PitchRate', 'PrimaryTemp')).toBeCloseTo(-0.24507889910142125, 12);
    expect(await r('MashThickness', 'PitchRate')).toBeCloseTo(-0.031132898841328926, 12);
  });

  test('the brewery sample holds nothing', async () => {
    await lab.addCsv('brewery', realFile('brewery/brewery-sample.csv'));
    expect((await correlate('brewery')).finding).toMatch(/^No two columns move together/);
    expect(await lab.row('select verdict, related_pairs from c_summary')).toEqual({
      verdict: 'no_correlation',
      related_pairs: 0,
    });
  });
});

test('a few rows give SciPy’s p-value and interval, and could be chance', async () => {
  await lab.addTable(
    'few',
    `select unnest([27.5, 21, 19, 23.6, 17, 17.9, 16.9, 20.1, 21.9, 22.6, 23.1, 19.6, 19, 21.7, 21.4]) as "column_name",
       unnest([27.1, 22, 20.8, 23.4, 23.4, 23.5, 25.8, 22, 24.8, 20.2, 21.9, 22.1, 22.9, 20.5, 24.4]) as "<b>""it's"" 5%"`,
  );
  const { finding, verdict } = await correlate('few');
  expect([verdict, finding]).toEqual([
    'nothing',
    expect.stringContaining('chance alone could give that in 15 rows'),
  ]);
  expect(await lab.row('from c_pairs')).toMatchObject({
    column_b: `<b>"it's" 5%`,
    p_value: expect.closeTo(0.5325707930930028, 10),
    r_low: expect.closeTo(-0.3704080139153263, 10),
    r_high: expect.closeTo(0.630767538169152, 10),
  });
});

test('constant and empty columns are named, and infinities are gaps', async () => {
  await lab.addTable(
    'flat',
    `select i / 2 as a, if(i = 3, 'inf'::double, -i) as b, 1 as one, null::double as empty from range(9) as t(i)`,
  );
  const { warnings } = await correlate('flat', { columns: ['a', 'b', 'one', 'empty'] });
  expect(warnings[0]).toContain('one and empty are constant or empty');
  expect([await r('a', 'b'), await r('a', 'one')]).toEqual([expect.closeTo(-1, 12), null]);
  await expect(correlate('flat', { columns: ['a', 'empty'], method: 'spearman' })).rejects.toThrow(
    'empty is constant or empty',
  );
  await expect(correlate('flat', { columns: ['a'] })).rejects.toThrow('at least two columns');
});
