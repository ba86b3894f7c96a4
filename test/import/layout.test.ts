import { describe, expect, test } from 'vitest';
import { read } from './read';

const NAMES = ['beer', 'abv', 'ibu'];
const ROWS = [
  ['Pale Ale', 5.2, 40],
  ['Stout', 4.8, 35],
  ['Pils', 5, 28],
];
const BODY = 'Pale Ale,5.2,40\nStout,4.8,35\nPils,5,28\n';
const CLEAN = `beer,abv,ibu\n${BODY}`;

describe('an ordinary file gives the same table as a clean one', () => {
  test.each([
    ['clean', CLEAN],
    ['semicolons and decimal commas', CLEAN.replaceAll(',', ';').replaceAll('.', ',')],
    ['tabs', CLEAN.replaceAll(',', '\t')],
    ['pipes', CLEAN.replaceAll(',', '|')],
    ['a sep= line', `sep=^\r\n${CLEAN.replaceAll(',', '^')}`],
    ['a byte-order mark', `\ufeff${CLEAN}`],
    ['old Mac line ends', CLEAN.replaceAll('\n', '\r')],
    ['mixed line ends', 'beer,abv,ibu\r\nPale Ale,5.2,40\nStout,4.8,35\rPils,5,28'],
    ['padding', ' beer , abv,ibu \nPale Ale , 5.2, 40\n "Stout" ,4.8,35\nPils\0,5,28\n\x1a'],
    ['empty rows', `\n\n${CLEAN.replace('Stout', '\n  \n,,\nStout')},,\n,,\n\n`],
    ['trailing separators', CLEAN.replaceAll('\n', ',,\n')],
    ['trailing separators below the header only', `beer,abv,ibu\n${BODY.replaceAll('\n', ',\n')}`],
    ['a margin column', CLEAN.replace(/^(?=.)/gm, ',')],
    ['every field quoted', CLEAN.replace(/[^,\n]+/g, '"$&"')],
    ['single quotes', CLEAN.replace(/[^,\n]+/g, "'$&'")],
    ['a code fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`],
    [
      'a Markdown table',
      '| beer | abv | ibu |\n|---|---:|---|\n| Pale Ale | 5.2 | 40 |\n| Stout | 4.8 | 35 |\n| Pils | 5 | 28 |',
    ],
    ['a header behind #', `# ${CLEAN}`],
    ['spaces', 'beer       abv  ibu\n"Pale Ale" 5.2   40\nStout      4.8   35 \n Pils\t5 28\n'],
  ])('%s', async (_, text) => {
    expect(await read(text)).toMatchObject({ names: NAMES, rows: ROWS, warnings: [], question: undefined });
  });

  test.each([
    ['a title', `Lab report, March\n\n${CLEAN}`, /Skipped 1 line above.*Lab report/],
    ['a padded title', `Lab report,,\n,,\n${CLEAN}`, /Skipped 1 line above/],
    ['export details', `Exported:,2024-03-01,\nRows:,3,\nBy,Ann,\n${CLEAN}`, /Skipped 3 lines above/],
    ['comments', `# one, two, three\n# more\n${CLEAN}`, /Skipped 2 lines above/],
    ['group names', `,Lab,\n${CLEAN}`, /Skipped 1 line above/],
    ['units', `beer,abv,ibu\n,%,mg/L\n${BODY}`, /line 2, as units/],
    ['a comment among the rows', CLEAN.replace('Stout', '# recalibrated\nStout'), /1 remark \(line 3\)/],
    ['the header again', CLEAN.replace('Stout', 'beer,abv,ibu\nStout'), /line 3.*repeating the header/],
    ['totals', `${CLEAN}Total,15,103\n`, /Left out the last row \(line 5, “Total”\)/],
  ])('%s, and says what it left out', async (_, text, warning) => {
    const warnings = [expect.stringMatching(warning)];
    expect(await read(text)).toMatchObject({ names: NAMES, rows: ROWS, warnings, question: undefined });
  });
});

describe('the header', () => {
  test('may be absent', async () => {
    const table = await read(BODY);
    expect(table).toMatchObject({ names: ['column_1', 'column_2', 'column_3'], rows: ROWS });
    expect(table.notices[0].offer.options).toEqual({ headerRow: 1 });
  });

  test('gives blank, repeated and reserved names one of their own', async () => {
    const { names } = await read(',a,A,a_2,__row,"two\nlines"\n1,2,3,4,5,6\n');
    expect(names).toEqual(['column_1', 'a', 'A_3', 'a_2', '__row_2', 'two lines']);
  });

  test.each([
    ['style,2022,2023\nIPA,10,12\nPils,7,9\n', ['style', '2022', '2023'], 2],
    [',0,1\n0,5.5,7\n1,6.5,3\n', ['column_1', '0', '1'], 2],
    ['site,2024-01-31,2024-02-29\nA,1,2\nB,3,4\n', ['site', '2024-01-31', '2024-02-29'], 2],
    ['name,n\na,many\nb,5\nc,6\nd,7\n', ['name', 'n'], 4],
    ['name,n\na,\nb,\nc,6\n', ['name', 'n'], 3],
    ['a,1\nb,many\nc,5\nd,6\ne,7\nf,8\n', ['column_1', 'column_2'], 6],
    ['name,town\nAnn,Leeds\nBo,York\n', ['name', 'town'], 2],
    ['#,name\n1,Ann\n2,Bo\n', ['#', 'name'], 2],
    ['"x" "y"\n"1" 5 6\n"2" 7 8\n', ['column_1', 'x', 'y'], 2],
    ['a,b\n', ['a', 'b'], 0],
  ])('of %j', async (text, names, rowCount) => {
    expect(await read(text)).toMatchObject({ names, rowCount });
  });

  test('can be chosen', async () => {
    expect((await read(CLEAN, { headerRow: 2 })).names).toEqual(['Pale Ale', '5.2', '40']);
    expect((await read(CLEAN, { headerRow: 0 })).rows[0]).toEqual(NAMES);
    await expect(read(CLEAN, { headerRow: 9 })).rejects.toThrow('Line 9 holds no column names');
  });
});

test.each([
  ['abv\n5,2\n4,85\n', [5.2, 4.85]],
  ['when\n1 March 2024\n2 March 2024\n', ['2024-03-01', '2024-03-02']],
  ['name\nBatch 1\nBatch 2\n', ['Batch 1', 'Batch 2']],
  ['beer name\nPale Ale\nAmber Ale\n', ['Pale Ale', 'Amber Ale']],
  ['note\nfine\nthin, sour\ngood\n', ['fine', 'thin, sour', 'good']],
  ['name\n"Smith, J"\n"Doe, J"\n', ['Smith, J', 'Doe, J']],
])('%j is one column', async (text, values) => {
  expect((await read(text)).rows).toEqual(values.map((value) => [value]));
});

test.each([
  ['x,y\n1,5\n2,6\n', [1, 5]],
  ['1,5;2,5\n3,5;4,5\n', [1.5, 2.5]],
  ['name,tags\nx,a;b\ny,c;d\n', ['x', 'a;b']],
  ['Weight, kg;Price, EUR\n1,5;2\n3,5;4\n', [1.5, 2]],
  ['x y\n1,5 2,5\n3,5 4,5\n', [1.5, 2.5]],
])('the separator of %j is not fooled by what is inside values', async (text, row) => {
  expect((await read(text)).rows[0]).toEqual(row);
});

describe('faulty rows', () => {
  test('a short row is filled up and a long one is left out, each with its line', async () => {
    const text = `beer,abv,ibu\n"Two\nlines",5,1\nShort,4\nOne, two,6,2\n${BODY}`;
    const table = await read(text);
    expect(table.rows).toEqual([['Two\nlines', 5, 1], ['Short', 4, null], ...ROWS]);
    expect(table.problems).toMatchObject([
      { line: 4, text: 'Short,4' },
      { line: 5, text: 'One, two,6,2' },
    ]);
    expect(table.warnings).toHaveLength(2);
    expect((await read(text, { longRows: 'keep' })).rows[2]).toEqual(['One', 'two', 6, 2]);
  });

  test('in a tiny file too, a long row does not pass for one with a further column', async () => {
    const table = await read('name,n\nAnn,1\nSmith, John,2\nBo,3\n');
    expect(table).toMatchObject({
      names: ['name', 'n'],
      types: ['text', 'integer'],
      problems: [{ line: 3 }],
    });
    const outgrown = await read('name,n\nAnn,1,x\nBo,3,y\n');
    expect(outgrown).toMatchObject({
      names: ['name', 'n', 'column_3'],
      warnings: [expect.stringMatching(/^Most rows/)],
    });
  });

  test('a stray quote swallows nothing', async () => {
    const table = await read('beer,n\n"Big" Beer,1\n"Unclosed,2\n12" cask,3\n"Fine, this",4\n"Last,5\n');
    expect(table.column('beer')).toEqual(['"Big" Beer', '"Unclosed', '12" cask', 'Fine, this', '"Last']);
    expect(table.warnings).toEqual([expect.stringMatching(/stray quote.*3 rows/)]);
  });

  test('quotes may be escaped by a backslash', async () => {
    expect((await read('a,b\n"say \\"hi\\", then",1\n')).rows).toEqual([['say "hi", then', 1]]);
    expect((await read('a,b\n"C:\\dir\\",1\n')).rows).toEqual([['C:\\dir\\', 1]]);
  });

  test('a last row that only looks like totals is kept, and pointed out', async () => {
    for (const row of ['Total,7,1', ',15,103']) {
      expect(await read(`${CLEAN}${row}\n`)).toMatchObject({
        rowCount: 4,
        warnings: [expect.stringMatching(/^Kept/)],
      });
    }
    expect((await read(`${CLEAN}Total,15,103\n`, { totalsRow: 'keep' })).rowCount).toBe(4);
  });

  test('a row of totals does not make its column text', async () => {
    expect((await read('day,n\n2024-01-01,1\n2024-01-02,2\nTotal,3\n')).types).toEqual(['date', 'integer']);
  });
});

test('past a limit, the refusal says which', async () => {
  await expect(read(`${'a,'.repeat(5000)}a\n${'1,'.repeat(5000)}1\n`)).rejects.toThrow(
    '5,001 columns, and the limit is 5,000',
  );
  await expect(read(`${CLEAN}x,1,2\n"${'y'.repeat(17e6)}",1,2\n`)).rejects.toThrow(
    'line 6 is over the limit of 16 MB',
  );
});

describe('rows for an existing table', () => {
  const columns = [
    { name: 'day', type: 'date' },
    { name: 'code', type: 'text' },
    { name: 'n', type: 'integer' },
  ];
  const precedent = { columns, separator: ';', dateOrder: 'mdy', decimalMark: ',' };
  const add = (text) => read(text, {}, { precedent });

  test('take its names and conventions when they have no header', async () => {
    const names = ['day', 'code', 'n'];
    expect(await add('03/04/2024;12;1,500')).toMatchObject({
      names,
      rows: [['2024-03-04', '12', 1.5]],
      warnings: [],
    });
    expect(await add('03/04/2024;;')).toMatchObject({ names, types: ['date', 'text', 'integer'] });
  });

  test('may have a header in another order and case', async () => {
    expect((await add('N,Code,Day\n1,x,2024-01-02\n')).names).toEqual(['N', 'Code', 'Day']);
  });

  test('keep its types, and list a value that does not fit', async () => {
    const table = await add('01/01/2024;a;1\n01/02/2024;b;lots\n');
    expect(table.column('n')).toEqual([1, null]);
    expect(table.problems).toMatchObject([{ line: 2, column: 'n', text: 'lots' }]);
  });

  test('are refused with other columns', async () => {
    await expect(add('day;code;size\n2024-01-02;x;1\n')).rejects.toThrow('it lacks n, and has size');
    await expect(add('2024-01-02;x\n')).rejects.toThrow(
      'Its rows have 2 values, but the table has 3 columns',
    );
  });
});
