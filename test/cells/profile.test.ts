import { beforeEach, describe, expect, test } from 'vitest';
import { columnFacts } from '../../src/engine/column-facts';
import { openLab } from '../support/lab';
import { needsRealData, realFile } from '../support/real-data';

const lab = openLab();
const profileOf = (input) => lab.run({ name: 'overview', kind: 'profile', input });

test('gives each figure of a column, with gaps, infinities and duplicates counted', async () => {
  await lab.addTable(
    'beer',
    `from (values
    (2::double, 'ale', null), (4, 'ale', null), (4, 'ale', null), (10, 'lager', null), (null, null, null), (null, null, null), ('inf', 'mild', null)
  ) as beer(v, "n ""x""", nothing)`,
  );
  const { finding, warnings, result } = await profileOf('beer');
  const [numbers, words] = await lab.rows('from overview');
  expect(numbers).toMatchObject({
    missing: 2,
    distinct_values: 4,
    mean: 5,
    min: 2,
    q1: 3.5,
    median: 4,
    q3: 5.5,
    max: 10,
  });
  expect(numbers.sd).toBeCloseTo(Math.sqrt(12), 12);
  expect(words).toMatchObject({
    column_name: 'n "x"',
    missing: 2,
    distinct_values: 3,
    top_value: 'ale',
    top_count: 3,
    mean: null,
  });
  expect(result.columns[0].spread.histogram.filter(Boolean)).toEqual([1, 2, 1]);
  expect(finding).toMatch(/2 rows are duplicates \(28.6%\)/);
  expect(warnings).toEqual(['No values at all in nothing.', 'Infinities are left out of the figures for v.']);
});

test('copes with an empty table, and with every type', async () => {
  const sql =
    "select date '2020-01-01' as a, now() as b, true as c, [1] as d, interval 1 day as e, 9007199254740993 as f, 1.5 as g";
  await lab.addTable('one', sql);
  await profileOf('one');
  expect(await lab.row("select least from overview where column_name = 'f'")).toEqual({
    least: '9007199254740993',
  });
  await lab.addTable('none', `${sql} limit 0`);
  expect((await profileOf('none')).finding).toBe('0 rows and 7 columns: the table is empty.');
});

test('agrees with DuckDB on random columns, and tells long ids apart', async () => {
  await lab.addTable(
    'noise',
    `select 1e9 + random() as offset_, round(random() * 50)::integer as tied, if(random() < 0.3, null, ln(random())) as gappy,
    9007199254740993 + range % 7 as id, timestamp '2024-01-01' + to_microseconds(range % 1000) as moment from range(70001)`,
  );
  await profileOf('noise');
  for (const { column_name: name, distinct_values, ...ours } of await lab.rows('from overview')) {
    expect({ distinct_values }).toEqual(
      await lab.row(`select count(distinct ${name}) as distinct_values from noise`),
    );
    if (name === 'id' || name === 'moment') continue;
    const theirs =
      await lab.row(`select favg(${name}) as mean, stddev(${name} - (select min(${name}) from noise)) as sd,
      quantile_cont(${name}, 0.25) as q1, median(${name}) as median, quantile_cont(${name}, 0.75) as q3 from noise`);
    for (const [figure, value] of Object.entries(theirs)) expect(ours[figure] / value).toBeCloseTo(1, 11);
  }
});

describe('on real files', () => {
  beforeEach(needsRealData);

  test('white wine has 4,898 rows, of which 3,961 are distinct', async () => {
    await lab.addCsv('wine', realFile('wine/winequality-white.csv'));
    await profileOf('wine');
    expect(await lab.rows('from overview_summary')).toEqual([
      { rows: 4898, columns: 12, duplicate_rows: 937, missing_values: 0 },
    ]);
  });

  test('the columns of the brewery table get fitting roles', async () => {
    const facts = await columnFacts(
      lab.db,
      await lab.addCsv('brewery', realFile('brewery/brewery-sample.csv')),
    );
    expect(Object.fromEntries(facts.map(({ name, role }) => [name, role]))).toMatchObject({
      Batch_ID: 'id',
      Brew_Date: 'time',
      Beer_Style: 'category',
      Ingredient_Ratio: 'label',
      Bitterness: 'measure',
      Quality_Score: 'measure',
    });
  });
});

test.each([1700, 2024, 2240, 2250])('tells apart times of %d that differ by a microsecond', async (year) => {
  await lab.addTable(
    'ticks',
    `select timestamp '${year}-01-01' + to_microseconds(range) as tick from range(2000)`,
  );
  expect((await profileOf('ticks')).result.columns[0].distinct).toBe(2000);
});
