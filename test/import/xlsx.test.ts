import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { readSheet } from 'read-excel-file/universal';
import { describe, expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/universal';
import { isoValue, numberValue } from '../../src/import/formats/xlsx/cell-values';
import { formatOf } from '../../src/import/formats/xlsx/number-formats';
import { createReader } from '../../src/import/reader';
import { zipOf } from './files';
import { read, readAll } from './read';
import { rawWorkbookOf } from './workbooks';

const sample = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url));
const cell = (value) =>
  typeof value === 'number'
    ? `<c><v>${value}</v></c>`
    : value.startsWith('<')
      ? value
      : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
const rowsOf = (...rows) => rows.map((row) => `<row>${row.map(cell).join('')}</row>`).join('');
const readBook = async (...given) => read(await rawWorkbookOf(...given));
const BEERS = rowsOf(['beer', 'abv'], ['Ale', 4.5], ['Bock', 7]);

describe('a number under its format', () => {
  // Serial 45352 is 1 March 2024, and 43890 in the 1904 system.
  test.each([
    ['yyyymmdd', 45352, '2024-03-01'],
    ['[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy', 45352, '2024-03-01'],
    ['yyyy"年"m"月"d"日";@', 45352, '2024-03-01'],
    ['[=0]"";yyyy-mm-dd 00:00', 45352, '2024-03-01'],
    ['mmm', 45352, '2024-03-01'],
    ['d/m/yy h:mm AM/PM', 45352.3541666667, '2024-03-01 08:30:00'],
    ['dd.mm.yyyy hh:mm', 45352.999999999, '2024-03-02'],
    ['yyyy-mm-dd hh:mm:ss.000', 45352.0000014236, '2024-03-01 00:00:00.123'],
    ['hh:mm', 45352.5, '2024-03-01 12:00:00'],
    ['hh:mm', 0.75, '18:00:00'],
    ['mm:ss.0', 90.5 / 86400, '00:01:30.500'],
    ['[h]:mm', 1.5, '36:00:00'],
    ['[Red][hh]:mm:ss', -0.0625, '-01:30:00'],
    ['[mm]:ss', 2000, '48000:00:00'],
    ['yyyy-mm-dd', 1, '1900-01-01'],
    ['yyyy-mm-dd', 59, '1900-02-28'],
    ['yyyy-mm-dd', 60, '1900-02-29'],
    ['yyyy-mm-dd', 61, '1900-03-01'],
    ['yyyy-mm-dd', 43890, '2024-03-01', true],
    ['yyyy-mm-dd', 0, '1904-01-01', true],
    ['h:mm', 0.5, '12:00:00', true],
  ])('%s of %d is %s', (code, serial, literal, isFrom1904 = false) => {
    expect(numberValue(`${serial}`, formatOf(code), isFrom1904)).toEqual({ literal });
  });

  test.each([
    ['0000', 7, '0007'],
    ['000\\-00', 1234567, '12345-67'],
    ['"L-"000', 12, 'L-012'],
    ['0000', 1234, 1234],
    ['00', 1.5, 1.5],
    ['yyyymmdd', 20240301, 20240301],
    ...[
      'General',
      'General" days"',
      '0.0%',
      '0.00E+00',
      '0 "days"',
      '0\\ \\h',
      '0.0 hl',
      '[Red]0;[Magenta]-0',
      '#,##0\\ [$DM-407]',
      '_-* #,##0_-',
      '# ?/?',
      '@',
    ].map((code) => [code, 45352, 45352]),
  ])('%s of %d stays %j', (code, number, value) => {
    expect(numberValue(`${number}`, formatOf(code), false)).toBe(value);
  });

  test('built-in formats, also those of other locales, and either spelling of the 1904 system', async () => {
    const styled = [43890, 43890, 0.5, 1.5, 0.052].map((value, at) => `<c s="${at + 1}"><v>${value}</v></c>`);
    for (const flag of ['1', 'true']) {
      const settings = `<workbookPr date1904="${flag}"/>`;
      const { rows } = await readBook(
        { A: rowsOf([...'abcde'], styled) },
        { formats: [14, 57, 20, 46, 10], settings },
      );
      expect(rows).toEqual([['2024-03-01', '2024-03-01', '12:00:00', '36:00:00', 0.052]]);
    }
  });
});

test.each([
  ['2024-03-01', '2024-03-01'],
  ['2024-03-01T00:00:00Z', '2024-03-01'],
  ['2024-03-31T02:30:00', '2024-03-31 02:30:00'],
  ['2024-03-01T08:29:59.99999999999', '2024-03-01 08:30:00'],
  ['2024-03-01T08:30:00.25+01:00', '2024-03-01 08:30:00.250+01:00'],
  ['08:30:00', '08:30:00'],
  ['T08:30', '08:30:00'],
  ['P1DT12H30M', '36:30:00'],
  ['1899-12-30T08:30:00', '08:30:00', 'h:mm'],
  ['1900-01-01T12:00:00', '36:00:00', '[h]:mm'],
])('the ISO cell %s is %s', (stored, literal, code = '') => {
  expect(isoValue(stored, formatOf(code))).toEqual({ literal });
});

test('strings are joined from their runs and unescaped, without phonetic guides', async () => {
  const strings = [
    '<r><rPr><b/></rPr><t>Pale</t></r>\n<r><t xml:space="preserve"> Ale</t></r>',
    '<t>麦酒</t><rPh sb="0" eb="2"><t>ビール</t></rPh>',
    '<t>a_x000D_\r\nb _x005F_x000D_</t>',
    '<t>&#x1F37A; &amp;lt; <![CDATA[<&amp;>]]></t>',
  ];
  const shared = strings.map((_, at) => [`<c t="s"><v>${at}</v></c>`, 1]);
  const inline = strings.map((text) => [`<c t="inlineStr"><is>${text}</is></c>`, 1]);
  const { column } = await readBook(
    { A: rowsOf(['text', 'n'], ...shared, ...inline) },
    { strings: strings.map((text) => `<si>${text}</si>`).join('') },
  );
  const texts = ['Pale Ale', '麦酒', 'a\r\nb _x000D_', '🍺 &lt; <&amp;>'];
  expect(column('text')).toEqual([...texts, ...texts]);
});

test('a Strict workbook with prefixes, absolute targets, other names and UTF-16 is read', async () => {
  const link = (type, target) =>
    `<Relationships><Relationship Id="a" Type="http://purl.oclc.org/ooxml/officeDocument/relationships/${type}" Target="${target}"/></Relationships>`;
  const rows = rowsOf(
    ['day', 'ok', 'n'],
    ['<c t="d"><v>2024-03-01</v></c>', '<c t="b"><v>1</v></c>', 1],
    ['<c r="B3" t="b"><v>false</v></c>', 2],
  );
  const sheet = `<worksheet><sheetData>${rows}</sheetData></worksheet>`.replace(/<\/?/g, '$&x:');
  const book = await zipOf({
    '[Content_Types].xml': '<Types/>',
    '_rels/.rels': link('officeDocument', '/book/workbook2.xml'),
    'book/workbook2.xml': '<x:workbook><x:sheets><x:sheet name="A" rel:id="a"/></x:sheets></x:workbook>',
    'book/_rels/workbook2.xml.rels': link('worksheet', '/Data/My%20Sheet.xml'),
    'data/my sheet.xml': Buffer.from(`\ufeff${sheet}`, 'utf16le'),
  });
  expect(await read(book)).toMatchObject({
    rows: [
      ['2024-03-01', true, 1],
      [null, false, 2],
    ],
    notices: [],
  });
});

test('only worksheets are offered: hidden ones marked, and very hidden ones only named', async () => {
  const book = await rawWorkbookOf({
    Chart: { type: 'chartsheet' },
    Dialog: { type: 'dialogsheet' },
    Macro: { type: 'xlMacrosheet', rows: BEERS },
    'R&amp;D': BEERS,
    Old: { state: 'hidden', rows: BEERS },
    Keys: { state: 'veryHidden', rows: BEERS },
  });
  expect(await createReader().open(book, 'Book.xlsx')).toMatchObject([
    {
      sheet: { name: 'R&D', isHidden: false },
      notices: [{ level: 'note', text: expect.stringContaining('Keys') }],
    },
    { sheet: { name: 'Old', isHidden: true } },
  ]);
});

describe('what the table cannot show is told, for its own sheet', () => {
  test('formulas with no saved result', async () => {
    const results = [
      '<c><f>1</f></c>',
      '<c><f>1</f><v/></c>',
      '<c t="str"><f>""</f><v></v></c>',
      '<c><f>0</f><v>0</v></c>',
    ];
    const rows = rowsOf(['n', 'result'], ...results.map((result, at) => [at, result]));
    const [table, clean] = await readAll(await rawWorkbookOf({ A: rows, B: BEERS }));
    expect(table.column('result')).toEqual([null, null, null, 0]);
    expect(table.warnings).toEqual([
      expect.stringContaining('2 formulas with no saved result, the first at B2'),
    ]);
    expect(clean.notices).toEqual([]);
    await expect(readBook({ A: rowsOf([results[0]]) })).rejects.toThrow('1 formula with no saved result');
  });

  test('formulas that are all saved as 0', async () => {
    const rows = rowsOf(['n', 'result'], [1, '<c><f>A2*2</f><v>0</v></c>']);
    const { warnings } = await readBook({ A: rows }, { settings: '<calcPr fullCalcOnLoad="1"/>' });
    expect(warnings).toEqual([expect.stringContaining('may never have been calculated')]);
  });

  test('merged cells, but for a title, and hidden rows', async () => {
    const rows = rowsOf(['Log'], ['batch', 'sg'], ['A', 1.05], ['<c/>', 1.01]).replace(
      /(.*)<row>/,
      '$1<row hidden="1">',
    );
    const after = '<mergeCells><mergeCell ref="A1:B1"/><mergeCell ref="A3:A4"/></mergeCells>';
    const table = await readBook({ A: { rows, after } });
    expect(table.rows).toEqual([
      ['A', 1.05],
      [null, 1.01],
    ]);
    expect(table.warnings).toContainEqual(expect.stringContaining('merged cells at A3:A4.'));
    expect(table.notes).toContain('Also read 1 hidden or filtered row.');
  });

  test('a value in the last cell of the sheet', async () => {
    expect(await read(sample('stray_cell.xlsx'))).toMatchObject({
      names: ['a', 'b'],
      rows: [[1, 2]],
      warnings: ['Left out 1 stray value far from the table, at XFD1048576.'],
      problems: [{ line: 1_048_576, text: 'XFD1048576 1' }],
    });
  });

  test.each(['A1048576', 'XFD2', 'BA1'])('a value at %s', async (address) => {
    const stray = `<c r="${address}"><v>9</v></c>`;
    const rows = address.startsWith('A')
      ? `${BEERS}<row>${stray}</row>`
      : BEERS.replace(new RegExp(`^(.*?</row>){${address.at(-1)}}`), (start) =>
          start.replace(/<\/row>$/, `${stray}$&`),
        );
    const table = await readBook({ A: rows });
    expect(table).toMatchObject({
      rows: [
        ['Ale', 4.5],
        ['Bock', 7],
      ],
      warnings: [expect.stringContaining(address)],
    });
  });
});

test('whole rows and columns beyond a wide gap are kept', async () => {
  const row = (at, left, right) =>
    `<row r="${at}">${cell(left)}${cell(right).replace('<c', `<c r="XFD${at}"`)}</row>`;
  const table = await readBook({ A: row(1, 'a', 'b') + row(2, 1, 2) + row(900_000, 3, 4) });
  expect(table).toMatchObject({
    names: ['a', 'b'],
    rows: [
      [1, 2],
      [3, 4],
    ],
    warnings: [],
  });
});

test('a long sheet with gaps gives what another reader finds in it', async () => {
  const gappy = (values) => fc.option(values, { freq: 3 });
  const row = fc.tuple(
    fc.nat(),
    gappy(fc.stringMatching(/^ä[a-z<&>", ]{0,40}ß$/)),
    gappy(fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((x) => x + 0.5)),
    gappy(fc.boolean()),
  );
  const book = await writeWorkbook([
    ['n', 'text', 'x', 'ok'],
    ...fc.sample(row, { numRuns: 3000, seed: 1 }),
  ]).toBlob();
  const table = await read(book);
  expect([table.names, ...table.rows]).toEqual(await readSheet(book));
  expect(table.warnings).toEqual([]);
});

test('a workbook that LibreOffice saved under a German locale', async () => {
  const table = await read(sample('libreoffice-de.xlsx'));
  expect(table.rows).toEqual([
    [
      'Kölsch',
      '2024-03-01',
      '2024-03-01T08:30:00',
      '08:30:00',
      '36:30:00',
      1.048,
      0.052,
      1234.5,
      true,
      '007',
      2.096,
    ],
    [
      'Märzen',
      '2024-04-13',
      '2024-04-13T23:59:59',
      '17:05:00',
      '02:15:00',
      1.056,
      0.048,
      980,
      false,
      '012',
      null,
    ],
  ]);
  expect(table.warnings).toEqual([expect.stringContaining('1 cell with an error')]);
});

test.each([
  [`${BEERS}<row>`, 'its XML is broken'],
  [rowsOf(['<c t="s"><v>3</v></c>']), 'the text of cell A1 is missing'],
])('%#: a damaged workbook is refused with the fault', async (rows, fault) => {
  await expect(readBook({ A: rows })).rejects.toThrow(`The workbook is damaged: ${fault}`);
});
