import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { offered, read, readSample } from './read';

const sum = (values) => values.reduce((total, value) => total + value, 0);
const LAB = 'beer,abv,ibu\nPale Ale,5.2,40\nStout,4.8,35\nPils,5,27\n';
const LOG = 'day,tank,litres\n2024-04-01,A,100\n2024-04-02,B,250\n2024-04-03,A,130\n';

describe('below the table', () => {
  test('a sum, a mean and a sign-off are left out and listed', async () => {
    const table = await readSample('footer_rows.csv');
    expect(table.types).toEqual(['date', 'text', 'text', 'decimal', 'integer']);
    expect([table.rows.length, sum(table.column('Menge l'))]).toEqual([4, 15_700]);
    expect(table.problems.map(({ line }) => line)).toEqual([8, 9, 11]);
  });

  test.each([
    [LAB, 'Mean,5.0,34\nSD,0.2,6.6\nMin,4.8,27\nMax,5.2,40\n'],
    [LAB, 'Min,4.8,27\nMax,5.2,40\nAverage:,5,34.0\n'],
    [LAB, '\nTOTAL,,102\n\nChecked by: Ann,,\nDate:,2024-05-02,\n'],
    [LAB, 'Mean value,5.0,34\nS.D.,0.2,6.6\nRSD (%),4,19\nn,3,3\n'],
    [LAB, 'Yhteensä,15,102\n'],
    [LAB, 'n,3,3\nMean,5.0,34\n'],
    [LAB, 'Total spring,15,102\n'],
    [LAB, '(3 rows affected)\n'],
    [LAB, ',,\nAll values are means of two runs,,\n'],
    [LAB, '* measured again after the filter was changed,,\nSource: cellar lab,,\n'],
    [LAB, 'End of report,,\n'],
    [LOG, ',Summe,480\n'],
    [LOG, 'Sum,,999\n'],
    [LOG, 'Mittelwert,,160\nSollwert,,150\n'],
    [LOG, 'Freigabe,02.05.2024,\nUnterschrift,,\n'],
    [LOG, 'Reviewed,Ann,\n'],
    ['ph,abv\n4.1,5\n4.3,6\n4.2,7\n', 'Operator:,Ann\n'],
  ])('%#: %j', async (body, foot) => {
    const [clean, table] = [await read(body), await read(body + foot)];
    expect([table.names, table.types, table.rows]).toEqual([clean.names, clean.types, clean.rows]);
    expect(table.problems).toHaveLength(foot.split('\n').filter((line) => /[^,]/.test(line)).length);
    expect(table.warnings.join()).toMatch(/Left out/);
  });

  test('one click keeps them', async () => {
    const text = `${LAB}Total,15,102\nChecked by: Ann,on,2 May\n`;
    expect((await read(text, offered(await read(text)))).rows).toHaveLength(5);
  });

  test('the last row can be chosen, wherever the file is cut', async () => {
    const text = `${LAB}Lager,4.9,20\nmalt,kg,lot\nPilsner,50,A7\n`;
    for (const stretchBytes of [1e9, 20]) {
      const table = await read(text, { lastRow: 5 }, { stretchBytes, readerCount: 3 });
      expect(table).toMatchObject({ types: ['text', 'decimal', 'integer'], rowCount: 4, warnings: [] });
      expect(table.problems.map(({ line }) => line)).toEqual([6, 7]);
    }
    await expect(read(text, { lastRow: 1 })).rejects.toThrow('above the first row');
  });
});

describe('among the rows', () => {
  test('totals are pointed out, and one click leaves them out', async () => {
    const table = await readSample('inner_totals.csv');
    expect(table.warnings).toEqual([expect.stringMatching(/^Kept 2 rows \(lines 4 and 7, “Total”\)/)]);
    expect(sum((await readSample('inner_totals.csv', offered(table))).column('barrels'))).toBe(360);
  });

  test.each([
    [
      'subtotals with their group’s name',
      'style,n\nIPA,1\nIPA,4\nIPA Total,5\nPils,2\nPils,9\nPils Total,11\nGrand Total,16\n',
      16,
    ],
    [
      'totals of rounded figures',
      'size,n\nsmall,10\nlarge,90\nTotal,101\nsmall,20\nlarge,100\nTotal,119\nsmall,3\n',
      223,
    ],
    ['a last sum under any name', 'month,n\nJan,221\nFeb,100\nMar,40\nQ1,361\n', 361],
    ['a last mean without a name', 'beer,ph,n\nA,3.1,1\nB,3.5,7\nC,3.6,4\n,3.4,4\n', 12],
    ['limits', 'beer,n\nA,1\nB,7\nC,2\n\nUpper limit,9\nLower limit,0\n', 10],
    ['a last median', 'beer,n\nA,1\nB,7\nC,2\nMedian,2\n', 10],
    ['a total on top', 'region,n\nTotal,60\nNorth,10\nSouth,20\nWest,30\n', 60],
    ['totals without a label', 'tank,n\nA,1\nB,4\n,5\nC,2\nD,9\n,11\nE,3\n', 19],
    [
      'totals that were sorted to one place',
      'size,year,n\nTotal,2022,11\nTotal,2023,24\nlarge,2022,10\nlarge,2023,20\nsmall,2022,1\nsmall,2023,4\n',
      35,
    ],
    [
      'an instrument’s replicates',
      'id,rep,n\nW1,1,10\nW1,2,12\nW1,Mean,11\nW1,SD,1.4\nW2,1,20\nW2,2,24\nW2,Mean,22\nW2,SD,2.8\nW3,1,5\n',
      71,
    ],
    ['decimal commas', 'Sorte;n\nAlt;1.200,5\nPils;950\nZwischensumme;2.150,5\nBock;10\nHell;20\n', 2180.5],
  ])('%s', async (_, text, total) => {
    expect((await read(text)).warnings.join()).toMatch(/Kept.*totals/);
    const table = await read(text, { totalsRow: 'skip' });
    expect([sum(table.column('n')), table.warnings]).toEqual([total, []]);
  });

  test('a padded remark is no row', async () => {
    const table = await read(LOG.replace('2024-04-02', 'Probe cleaned,,\n2024-04-02'));
    expect(table).toMatchObject({ types: ['date', 'text', 'integer'], rowCount: 3, problems: [{ line: 3 }] });
  });

  test('are found wherever the file is cut', async () => {
    const groups = fc.array(fc.array(fc.integer({ min: 1, max: 999 }), { minLength: 2, maxLength: 6 }), {
      minLength: 2,
      maxLength: 8,
    });
    await fc.assert(
      fc.asyncProperty(groups, fc.integer({ min: 10, max: 200 }), async (values, stretchBytes) => {
        const lines = values.flatMap((group) => [...group.map((n) => `Pils,${n}`), `Subtotal,${sum(group)}`]);
        const table = await read(
          `beer,n\n${lines.join('\n')}`,
          { totalsRow: 'skip' },
          { stretchBytes, readerCount: 3 },
        );
        expect(table.column('n')).toEqual(values.flat());
      }),
      { numRuns: 40 },
    );
  });
});

test.each([
  ['a grade', 'beer,grade,n\nA,Good,3\nB,Average,9\nC,Poor,4\nD,Average,1\n'],
  ['a kind of SO₂', 'wine,so2,mg\nA,Free,30\nA,Total,110\nB,Free,25\nB,Total,95\nC,Free,28\nC,Total,101\n'],
  ['a round figure that adds up by chance', 'hop,minutes\nSaaz,10\nPerle,20\nCitra,30\nMagnum,60\n'],
  ['a taster', 'taster,score\nAnn,7\nMin,6\nBo,8\nMax,8\n'],
  ['a beer', `${LAB}Total Eclipse,9.1,60\n`],
  ['a result that is still to come', `${LAB}Bock,,\n`],
  ['a gap in a name', 'beer,n\nA,1\nB,7\n,3\nC,2\n'],
])('%s is data, and brings no notice', async (_, text) => {
  expect(await read(text)).toMatchObject({ rowCount: text.split('\n').length - 2, notices: [] });
});

test('a first row below the limits of detection is no row of units', async () => {
  expect((await read('id,cu,fe\nBlank,<0.1,n.d.\nA,0.4,1.2\nB,0.5,1.4\nC,0.3,1.1\n')).rowCount).toBe(4);
});

test('a rule is no row, even with separators in it', async () => {
  expect((await read(LAB.replace('\n', '\n----,---,---\n') + '====,===,===\n')).rows).toEqual(
    (await read(LAB)).rows,
  );
});

test('a label that every row has marks none', async () => {
  expect(await readSample('mean_label.csv')).toMatchObject({ rowCount: 4, notices: [] });
});

describe('a header that comes again', () => {
  test('in another order is matched by name', async () => {
    for (const stretchBytes of [1e9, 25]) {
      const table = await readSample('header_changes.csv', {}, { stretchBytes, readerCount: 3 });
      expect(table.rows).toEqual([
        ['W1', 3.51, 12.8],
        ['W2', 3.42, 13.1],
        ['W3', 3.6, 12.4],
        ['W4', 3.55, 12.9],
      ]);
      expect(table.warnings).toEqual([expect.stringMatching(/3 lines.*matched by name/)]);
    }
  });

  test('may gain and lose columns, and return to the first order', async () => {
    const text =
      'id,ph,abv\nA,3.5,12\n"ABV","ID","PH","so2"\n13,B,3.4,90\nid,abv\nC,11\nid,ph,abv\nD,3.2,14\n';
    expect(await read(text)).toMatchObject({
      names: ['id', 'ph', 'abv', 'so2'],
      rows: [
        ['A', 3.5, 12, null],
        ['B', 3.4, 13, 90],
        ['C', null, 11, null],
        ['D', 3.2, 14, null],
      ],
    });
  });

  test.each([
    'sample,ph,abv\nW1,3.5,12.8\n\nsample,abv,ph\nW2,13.1,3.4\n',
    'sample,ph\nW1,3.5\nsample,abv,ph\nW2,13.1,3.4\nW3,13,3.3\nW4,12,3.2\n',
    'sample,420,520\nW1,3.5,0.42\nsample,520,420\nW2,0.5,3.4\n',
  ])('loses no row above it: %j', async (text) => {
    const firsts = (await read(text)).rows.map((row) => row.slice(0, 2));
    expect(firsts.slice(0, 2)).toEqual([
      ['W1', 3.5],
      ['W2', 3.4],
    ]);
  });

  test('brings its title and units with it', async () => {
    const page = (rows) => `Alcolyzer report\nbeer,abv,ibu\n,%,mg/L\n${rows}`;
    const table = await read(
      page('A,5.2,40\nB,4.8,35\n') + '\f' + page('C,5,27\nD,6,30\nE,7,20\nF,4,10\nG,5,11\n'),
    );
    expect(table).toMatchObject({ types: ['text', 'decimal', 'integer'], rowCount: 7 });
  });

  test('is known among nothing but text', async () => {
    expect((await read('name,town\nAnn,Leeds\ntown,name\nYork,Bo\n')).rows).toEqual([
      ['Ann', 'Leeds'],
      ['Bo', 'York'],
    ]);
  });
});
