import fc from 'fast-check';
import { beforeEach, describe, expect, test } from 'vitest';
import { insideSql } from '../../../src/analysis/lasso';
import { openLab } from '../../support/lab';
import { needsRealData, realFile } from '../../support/real-data';

const lab = openLab();
const run = (input, options = {}) => lab.run({ name: 'p', kind: 'pca', input, ...options });

const RELATED = `select 'Beer ' || i as name, a, 1e9 + 3 * a + random() as b, if(i = 5, null, random()) as c
  from (select i, random() as a from range(400) as t(i))`;

describe('on white wine', () => {
  beforeEach(needsRealData);

  test("the variance ratios are scikit-learn's", async () => {
    await lab.addCsv('raw', realFile('wine/winequality-white.csv'));
    await lab.addTable('wine', 'select * exclude (quality) from (select distinct * from raw)');
    const { finding } = await run('wine');
    const ratios = await lab.rows('select component, variance_ratio from p_components limit 4');
    expect(ratios).toEqual(
      [0.289412, 0.145133, 0.110277, 0.094459].map((ratio, at) => ({
        component: at + 1,
        variance_ratio: expect.closeTo(ratio, 6),
      })),
    );
    expect(finding).toMatch(/^The first two components hold 43\.5% of the variance, against 18\.2%/);
  });
});

describe('a PCA cell', () => {
  test.each(['standard', 'minmax', 'robust', 'none'])(
    '%s scores are uncorrelated, with the stated variances and loadings',
    async (scaling) => {
      await lab.addTable('beers', RELATED);
      await run('beers', { scaling });
      const found = await lab.row(
        'select count(pc1) n, avg(pc1) mean, var_samp(pc2) variance, corr(pc1, pc2) r, corr(b, pc1) loading from p',
      );
      const { variance } = await lab.row('from p_components where component = 2');
      const { loading } = await lab.row("from p_loadings where component = 1 and feature = 'b'");
      const close = (value) => expect.closeTo(value, 5);
      expect(found).toEqual({
        n: 399,
        mean: close(0),
        variance: close(variance),
        r: close(0),
        loading: close(loading),
      });
    },
  );

  test('says so when the columns are unrelated', async () => {
    await lab.addTable('noise', 'select random() a, random() b, random() c from range(2000)');
    expect(await run('noise')).toMatchObject({
      verdict: 'nothing',
      finding: expect.stringMatching(/^Nothing to sum up/),
    });
  });

  test('names points by a name column, and makes a table of a lasso', async () => {
    await lab.addTable('beers', RELATED);
    const { result } = await run('beers', {
      selection: [
        [0, 0],
        [1, 0],
        [0, 1],
      ],
    });
    expect(result.map.figure.data[0].text[0]).toBe('Beer 0');
    const expected = await lab.rows('from p where pc1 > 0 and pc2 > 0 and pc1 + pc2 < 1');
    expect(expected.length).toBeGreaterThan(10);
    expect(await lab.rows('from p_selection')).toEqual(expected);
  });

  test.each([
    [{ features: ['a'] }, /at least two columns/],
    [{ y: 4 }, /no component 4/],
    [{ y: 1 }, /Both axes/],
    [{ colour: 'gone' }, /no column "gone"/],
  ])('explains what it cannot do: %j', async (options, message) => {
    await lab.addTable('beers', RELATED);
    await expect(run('beers', options)).rejects.toThrow(message);
  });
});

test('a lasso holds the points that it winds round an odd number of times', async () => {
  const corner = fc.tuple(fc.integer({ min: -5, max: 5 }), fc.integer({ min: -5, max: 5 }));
  const isInside = (polygon, x, y) => {
    const angles = polygon.map(([cornerX, cornerY]) => Math.atan2(cornerY - y, cornerX - x));
    const turns = angles.map((angle, at) => Math.round((angles.at(at - 1) - angle) / (2 * Math.PI)));
    return turns.reduce((sum, turn) => sum + turn) % 2 !== 0;
  };
  await fc.assert(
    fc.asyncProperty(fc.array(corner, { minLength: 1, maxLength: 12 }), async (polygon) => {
      const points =
        'select i + pi() / 10 as x, j + sqrt(0.5) as y from range(-5, 5) a(i), range(-5, 5) b(j)';
      const found = await lab.rows(`select x, y, ${insideSql(polygon, 'x', 'y')} as inside from (${points})`);
      for (const { x, y, inside } of found) expect(inside).toBe(isInside(polygon, x, y));
    }),
    { numRuns: 25 },
  );
});
