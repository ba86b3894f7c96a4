import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { openLab } from '../../support/lab';
import { needsRealData, realFile } from '../../support/real-data';

const lab = openLab();
const run = (input, options = {}) => lab.run({ name: 'c', kind: 'cluster', input, ...options });

/** Three blobs of 150, 100 and 50 rows. `blob` is text, so it is never a feature. */
const BLOBS = `select i as id, ['a', 'b', 'c'][b + 1] as blob,
    5 + (b = 1)::int * 4 + random() as abv, 20 + (b = 2)::int * 50 + 10 * random() as ibu
  from (select i, [0, 0, 0, 1, 1, 2][i % 6 + 1] as b from range(300) as t(i))`;
const PAIRS = 'select distinct blob, cluster from c order by all';
const RIGHT_PAIRS = [
  { blob: 'a', cluster: 1 },
  { blob: 'b', cluster: 2 },
  { blob: 'c', cluster: 3 },
];

describe('on real files', () => {
  beforeEach(needsRealData);

  test("white wine gives scikit-learn's table, and weak structure", async () => {
    await lab.addCsv('raw', realFile('wine/winequality-white.csv'));
    await lab.addTable('wine', 'select distinct * from raw');
    const features = (await lab.rows('describe wine')).map((column) => column.column_name).slice(0, 11);
    const { finding } = await run('wine', { features, maxK: 5 });
    const sweep = await lab.rows('from c_sweep');
    for (const [k, inertia, silhouette, squared] of [
      [2, 34_737.5, 0.2138, 0.3542],
      [3, 31_835.2, 0.139, 0.2275],
      [5, 27_305.3, 0.1407, 0.2358],
    ]) {
      expect(sweep[k - 2].inertia / inertia).toBeCloseTo(1, 4);
      expect(sweep[k - 2].silhouette).toBeCloseTo(silhouette, 2);
      expect(sweep[k - 2].squared_silhouette).toBeCloseTo(squared, 2);
    }
    expect(await lab.row('from c_summary')).toMatchObject({ k: 2, verdict: 'structure', rows_used: 3961 });
    expect(finding).toMatch(/^Weak structure: 2 .* silhouette of 0\.21 /);
  });

  test('the brewery sample has no structure', async () => {
    await lab.addCsv('brewery', realFile('brewery/brewery-sample.csv'));
    const features = [
      'Temperature',
      'Fermentation_Time',
      'pH_Level',
      'Alcohol_Content',
      'Bitterness',
      'Color',
    ];
    const { finding, notes } = await run('brewery', { features, maxK: 6 });
    expect(finding).toMatch(/^No structure/);
    expect(notes.join(' ')).toContain('The silhouette is from a sample of 5,000 rows');
    const summary = await lab.row('from c_summary');
    expect(summary.verdict).toBe('no_structure');
    expect(summary.inertia / 10_029).toBeCloseTo(5.25, 1);
  });
});

describe('a cluster cell', () => {
  test.each(['kmeans', 'bisecting', 'ward'])(
    '%s chooses k, and numbers the clusters by size',
    async (algorithm) => {
      await lab.addTable('beers', BLOBS);
      const { finding, notes, warnings } = await run('beers', { algorithm, maxK: 6 });
      expect(finding).toMatch(/^Strong structure: 3 well-separated/);
      expect([warnings, notes[1]]).toEqual([[], 'Not used, as ids: id (named as an id).']);
      expect(await lab.rows(PAIRS)).toEqual(RIGHT_PAIRS);
      expect(await lab.rows('select size, description, stability from c_clusters')).toEqual([
        { size: 150, description: 'light, mild', stability: 1 },
        { size: 100, description: 'strong, mild', stability: 1 },
        { size: 50, description: 'very bitter, light', stability: 1 },
      ]);
    },
  );

  test('centres and inertia are those that SQL finds from the labels', async () => {
    await lab.addTable('beers', BLOBS);
    await run('beers', { scaling: 'none', k: 5, maxK: 2, category: 'blob' });
    const means = await lab.rows(
      'select avg(abv) abv, avg(ibu) ibu, count(*) * (var_pop(abv) + var_pop(ibu)) ss from c group by cluster order by cluster',
    );
    (await lab.rows('from c_centres')).forEach(({ abv, ibu }, at) => {
      expect([abv, ibu]).toEqual([expect.closeTo(means[at].abv, 4), expect.closeTo(means[at].ibu, 4)]);
    });
    expect((await lab.row('from c_summary')).inertia).toBeCloseTo(
      means.reduce((sum, { ss }) => sum + ss, 0),
      2,
    );
    expect(await lab.rows("select category, row_count from c_crosstab where category = 'c'")).toEqual([
      { category: 'c', row_count: 50 },
    ]);
  });

  test.each(['standard', 'none'])('values near 1e9 cluster rightly with %s scaling', async (scaling) => {
    await lab.addTable('far', `select blob, 1e9 + abv as x, ibu / 10 - 1e9 as y from (${BLOBS})`);
    await run('far', { scaling, k: 3, maxK: 3 });
    expect(await lab.rows(PAIRS)).toEqual(RIGHT_PAIRS);
  });

  test('rows with gaps are counted and stay unlabelled', async () => {
    const gap =
      "case id % 7 when 0 then null when 1 then 'nan'::double when 2 then 'inf'::double else abv end";
    await lab.addTable('gappy', `select * replace (${gap} as abv) from (${BLOBS})`);
    const { warnings } = await run('gappy', { features: ['abv', 'ibu'], maxK: 4 });
    expect(warnings[0]).toMatch(/129 rows \(43\.0%\)\. "abv" has the most gaps/);
    expect(await lab.rows('select distinct blob, cluster from c where id % 7 > 2 order by all')).toEqual(
      RIGHT_PAIRS,
    );
    expect(await lab.row('select count(*) n, count(cluster) labelled from c where id % 7 <= 2')).toEqual({
      n: 129,
      labelled: 0,
    });
    expect((await lab.row('from c_summary')).rows_skipped).toBe(129);
  });

  const BIG = 'select i as id, random() as x, random() as y from range(140000) as t(i)';

  test('several batches give one result for any number of workers', async () => {
    onTestFinished(() => void (navigator.hardwareConcurrency = 2));
    const results = [];
    for (const workers of [1, 3]) {
      navigator.hardwareConcurrency = workers;
      await lab.addTable('big', BIG);
      await run('big', { k: 3, maxK: 2, restarts: 2 });
      results.push(await lab.row('select s.*, (select sum(id * cluster) from c) as labels from c_summary s'));
    }
    expect(results[1]).toEqual(results[0]);
  });

  test("Ward's labels and inertia cover the rows outside its sample", async () => {
    await lab.addTable('big', BIG);
    await run('big', { algorithm: 'ward', scaling: 'none', maxK: 2 });
    const { labelled, inertia } = await lab.row(`select sum(n) as labelled, sum(n * variance) as inertia
      from (select count(cluster) n, var_pop(x) + var_pop(y) as variance from c group by cluster)`);
    expect(labelled).toBe(140_000);
    expect((await lab.row('from c_summary')).inertia / inertia).toBeCloseTo(1, 6);
  });

  test('the curve grows while it runs, and another k does not sweep again', async () => {
    await lab.addTable('beers', BLOBS);
    const lengths = new Set();
    onTestFinished(lab.scheduler.state.subscribe(() => lengths.add(lab.runOf('c')?.preview?.curve.length)));
    await run('beers', { maxK: 7 });
    expect([...lengths].filter(Boolean)).toEqual([2, 4, 6]);
    lengths.clear();
    const { finding } = await run('beers', { maxK: 7, k: 2 });
    expect([...lengths]).toEqual([undefined]);
    expect(finding).toMatch(/^Strong structure, clearest at k = 3\. The 2 clusters you chose/);
  });

  test.each([
    [
      'an unscaled column',
      '*',
      { scaling: 'none', features: ['abv', 'ibu'] },
      /Without scaling, "ibu" holds 99%/,
    ],
    ['an id', '*', { features: ['id', 'abv'] }, /"id" looks like an id/],
    ['a constant column', '*, 7.1 as same', { features: ['abv', 'same'] }, /"same" is constant/],
    ['a constant column it passed over', '*, 7.1 as same', {}, /as constant or nearly so: "same"/],
    ['a flag', 'ibu, id % 2 as flag', { k: 4 }, /follow the few values of "flag"/],
    [
      'outliers',
      'abv, if(id < 2, 5000, ibu) as ibu',
      { k: 3 },
      /Cluster 3 \(2 rows\) is only a few outliers/,
    ],
  ])('warns of %s', async (_what, columns, options, warning) => {
    await lab.addTable('odd', `select ${columns} from (${BLOBS})`);
    expect((await run('odd', { maxK: 2, ...options })).warnings).toContainEqual(
      expect.stringMatching(warning),
    );
  });

  test.each([
    [BLOBS, { k: 301 }, /k is 301, which is more clusters than the 300 rows/],
    [BLOBS, { k: 1 }, /needs at least 2/],
    [BLOBS, { features: ['blob'] }, /"blob" holds text/],
    ['select 1.5 as x from range(9)', { features: ['x'] }, /needs at least a column .* "x" is constant/],
    [
      'select i % 3 as x from range(30) t(i)',
      { k: 4 },
      /too few different rows for 4 clusters\. Choose a k of 3/,
    ],
    [
      'select i, null::double as x from range(9) t(i)',
      { features: ['i', 'x'] },
      /No row has a value.*"x" has the most gaps/,
    ],
    ['select i * 1e300 as x from range(9) t(i)', {}, /"x" has values as large as 8e\+300/],
  ])('explains what it cannot do: %#', async (sql, options, message) => {
    await lab.addTable('bad', sql);
    await expect(run('bad', options)).rejects.toThrow(message);
  });

  test('clusters as few as three rows', async () => {
    await lab.addTable('few', 'from (values (1.0, 1), (1.1, 1), (9.0, 2)) as t(x, cluster)');
    await run('few', { features: ['x', 'cluster'], k: 2 });
    expect(await lab.rows('select cluster_input, cluster from c')).toEqual(
      [1, 1, 2].map((n) => ({ cluster_input: n, cluster: n })),
    );
  });
});
