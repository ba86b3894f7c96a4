import { beforeAll, expect, test } from 'vitest';
import { openLab } from '../support/lab';

const lab = openLab();
const [ROWS, WIDTH] = [40, 1200];

// Whole waves over the rows are uncorrelated, so the components are known: two thirds of the columns follow one
// wave and a third the other. The last row has a gap.
beforeAll(async () => {
  const wave = (at) => `${at % 3 ? 'sin' : 'cos'}(2 * pi() * i / ${ROWS})`;
  const columns = Array.from({ length: WIDTH }, (_, at) => `${at} + ${1 + (at % 7)} * ${wave(at)} as c${at}`);
  await lab.addTable(
    'spectra',
    `select * replace (if(i = ${ROWS}, null, c5) as c5)
     from (select i::varchar as i, ${columns.join(', ')} from range(${ROWS + 1}) as t(i))`,
  );
}, 30_000);

test('profiles every column', async () => {
  await lab.run({ name: 'p', kind: 'profile', input: 'spectra' });
  expect(await lab.row('select count(*) as n, sum(missing)::int as gaps from p')).toEqual({
    n: WIDTH + 1,
    gaps: 1,
  });
  expect(await lab.row("select min, max from p where column_name = 'c1000'")).toEqual({
    min: 993,
    max: 1007,
  });
}, 30_000);

test('finds the components of more columns than rows', async () => {
  await lab.run({ name: 'p', kind: 'pca', input: 'spectra' });
  const shares = (await lab.rows('from p_components')).map(({ variance_ratio }) => variance_ratio);
  expect(shares).toEqual([expect.closeTo(2 / 3, 10), expect.closeTo(1 / 3, 10)]);
  // At its crest a wave stands at √2 standard deviations, in each of 800 columns.
  expect((await lab.row("select pc1 from p where i = '10'")).pc1).toBeCloseTo(Math.sqrt(2 * 800), 8);
  expect(await lab.row(`select pc1 from p where i = '${ROWS}'`)).toEqual({ pc1: null });
}, 30_000);

test('fits a line through more columns than rows, and says whose importance it measured', async () => {
  await lab.addTable('whole', 'from spectra where c5 is not null');
  const { notes } = await lab.run({
    name: 'm',
    kind: 'model',
    input: 'whole',
    target: 'c1',
    algorithm: 'linear',
  });
  expect((await lab.row('select max(abs(residual)) as miss from m')).miss).toBeLessThan(1e-4);
  expect(notes.join(' ')).toContain('the 50 of 1,199 columns');
}, 30_000);
