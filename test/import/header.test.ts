import { describe, expect, test } from 'vitest';
import { offered, read, readSample } from './read';

describe('a header of numbers', () => {
  test('is known by its wavelengths', async () => {
    const table = await readSample('numeric_header.csv');
    expect(table).toMatchObject({ names: ['sample', '420', '520', '620'], rowCount: 3, warnings: [] });
  });

  test.each([
    'sample,420\nW1,0.31\nW2,0.35\n',
    'Probe;420,5;520,5\nW1;0,31;0,42\nW2;0,35;0,47\n',
    'tank,0,24,48,96\nA,12.1,9.3,7.4,4.1\nB,14.2,10.5,8.1,4.4\n',
    'taster,1,2,3,4\nAnn,3,5,2,4\nBo,4,4,1,5\nCy,2,3,3,1\n',
    '4000,3998,3996,3994\n0.31,0.42,0.11,0.2\n0.35,0.47,0.12,0.3\n',
    'dose,0.1,0.5,1,5\nrep1,12,25,40,80\nrep2,11,27,43,78\n',
    'time,0.5,1.5\n0,0.4,1.2\n5,0.6,1.7\n10,0.7,1.4\n',
    'time,420,520\n0,0.31,0.42\n5,0.35,0.47\n',
    '"wine","5","7"\n"Merlot",6,4\n"Syrah",5,8\n',
  ])('%j', async (text) => {
    const names = text
      .split('\n')[0]
      .replaceAll('"', '')
      .split(text.includes(';') ? ';' : ',');
    expect((await read(text)).names).toEqual(names);
    expect(
      (await read(`Spectra of March,,,\n\n${text}`.replace(',,,', text.includes(';') ? ';;' : ','))).names,
    ).toEqual(names);
  });

  test.each([
    'W1,0.31,0.42\nW2,0.35,0.47\nW3,0.29,0.40\n',
    'Pils,5,28\nStout,4.8,35\nBock,6.6,22\n',
    '0,0,0\n1.5,2.5,80\n2.5,3.5,85\n',
    '1,2,3\n4,5,6\n7,8,9\n',
    'W1,1,20\nW2,1.5,21.5\nW3,1.7,20.5\n',
    'tbd,5.2,40\n3,4.8,35\n4,5.1,28\n',
  ])('is not seen in %j', async (text) => {
    expect(await read(text)).toMatchObject({ rowCount: 3, detected: { headerRow: 0 } });
  });
});

describe('a broken first line', () => {
  const ROWS = ['10', '15', '20', '25']
    .map((minute, at) => `2024-03-01 10:${minute}:00,spindle,1.04${at},20.5\n`)
    .join('');

  test('is no header', async () => {
    const table = await readSample('broken_first_line.csv');
    expect(table).toMatchObject({
      types: ['timestamp', 'text', 'decimal', 'decimal'],
      rowCount: 6,
      problems: [{ line: 1 }],
    });
  });

  test.each([
    'dle,1.050,20.5',
    '050,20.5',
    'xx,1,2,3,4,5,6',
    '2024-03-01 10:00:00,spindle,1.051,20.52024-03-01 10:05:00,spindle,1.050,20.5',
  ])('%j', async (line) => {
    const types = ['timestamp', 'text', 'decimal', 'decimal'];
    expect(await read(`${line}\n${ROWS}`)).toMatchObject({ types, rowCount: 4, problems: [{ line: 1 }] });
    expect(await read(`${line}\ntime,device,sg,temp\n${ROWS}`)).toMatchObject({
      names: ['time', 'device', 'sg', 'temp'],
      types,
      rowCount: 4,
    });
  });

  test('that only lost its start is a row', async () => {
    expect(await read(`0:05:00,spindle,1.050,20.5\n${ROWS}`)).toMatchObject({
      rowCount: 5,
      detected: { headerRow: 0 },
    });
  });
});

describe('a header that is one name short', () => {
  test.each([
    ['"mpg","cyl"\n"Mazda",21,6\n"Datsun",22.8,4\n', ['column_1', 'mpg', 'cyl']],
    ['ph\tethanol\nW1\t3.5\t12.8\nW2\t3.4\t13.1\n', ['column_1', 'ph', 'ethanol']],
    ['beer,abv\n0,Pils,4.9\n1,Bock,6.6\n', ['column_1', 'beer', 'abv']],
    ['ph,abv\n2024-01-01,4.1,5\n2024-01-02,4.2,6\n', ['column_1', 'ph', 'abv']],
    ['sample,ph\nW1,3.5,12.8\nW2,3.4,13.1\n', ['sample', 'ph', 'column_3']],
    ['date,ph\n2024-01-01,4.1,5\n2024-01-02,4.2,6\n', ['date', 'ph', 'column_3']],
    ['id,abv\n1,4.9,ok\n2,6.6,ok\n', ['id', 'abv', 'column_3']],
  ])('%j says how it was placed, and one click places it the other way', async (text, names) => {
    const table = await read(text);
    expect(table).toMatchObject({ names, warnings: [expect.any(String)] });
    const other = await read(text, offered(table));
    expect([other.names[0] === 'column_1', other.warnings]).toEqual([names[0] !== 'column_1', []]);
  });
});
