import {
  Dictionary,
  Int32,
  Table,
  tableToIPC,
  TimestampMillisecond,
  Utf8,
  vectorFromArray,
} from 'apache-arrow';
import { afterAll, expect, test } from 'vitest';
import { emptyColumns } from '../../src/engine/empty-columns';
import { mountParts } from '../../src/engine/mount';
import { Queries } from '../../src/engine/queries';
import { loadWith } from '../../src/import/load-table';
import { createReader } from '../../src/import/reader';
import { addTable, appendRows, requestToAppend } from '../../src/import/store';
import { firstMember, importFile, load } from '../support/import-file';
import { newEngine, storage } from '../support/node-host';

const engine = newEngine();
const { signal } = new AbortController();
afterAll(() => engine.stop());

async function query({ parts }, select, rest = '') {
  const { relation } = await mountParts(engine, await storage.parts.readAll(parts));
  return new Queries(engine).rows(`select ${select} from ${relation} ${rest}`);
}

test('parts that were stored too early are replaced, and the table has one schema and unbroken row ids', async () => {
  const lines = Array.from({ length: 5000 }, (_, at) => `${at},"two\nlines",${at % 2 === 0}\n`);
  const file = new File(['n,note,even\n', ...lines, '0.5,=1+1,\n1,2,3,4\n'], 'big.csv');
  const readers = [createReader(), createReader()];
  const [member] = await readers[0].open(file, file.name);
  const table = await addTable(
    storage,
    'big',
    file,
    await loadWith({ readers, stretchBytes: 40_000 }, storage.parts, { member, options: {} }, { signal }),
  );

  expect(table.parts).toHaveLength(2);
  const figures = 'count(*) as n, sum(n) as total, count_if(n = __row) as in_place, count_if(even) as evens';
  expect(await query(table, figures)).toEqual([
    { n: 5001, total: 12_497_500.5, in_place: 5000, evens: 2500 },
  ]);
  expect(await table.reports[0].problemList.text()).toBe(
    'line,column,problem,text\r\n10003,,More values than columns; the row was left out,"1,2,3,4"\r\n',
  );
});

test('added rows widen a column, come in any column order, and leave nothing behind if refused', async () => {
  const table = await importFile(new File(['day;n\n12/25/2024;1\n'], 'Log 1.csv'));
  const read = async (text) => {
    const member = await firstMember(new File([text], 'more.csv'));
    return load(requestToAppend(table, [], member));
  };
  const longer = await appendRows(
    storage,
    table.id,
    new File([], 'more.csv'),
    await read('N;Day\n2,5;01/22/2025 10:00\n'),
  );
  expect(longer).toMatchObject({
    name: 'log_1',
    precedent: { columns: [{ type: 'timestamp' }, { type: 'decimal' }] },
  });
  expect(await query(longer, '*', 'order by __row')).toEqual([
    { __row: 0, day: '2024-12-25T00:00:00', n: 1 },
    { __row: 1, day: '2025-01-22T10:00:00', n: 2.5 },
  ]);

  // The order was only detected, so it does not hold for another file.
  await expect(read('01/03/2025;3')).rejects.toThrow('whether the day or the month comes first');
  const refused = await read('01/23/2025;3');
  await expect(appendRows(storage, 'gone', new File([], 'more.csv'), refused)).rejects.toThrow(
    'The table has been deleted.',
  );
  await expect(storage.parts.read(refused.parts[0])).rejects.toThrow('no longer in this browser');
  expect((await storage.tables.list()).find(({ id }) => id === table.id).parts).toEqual(longer.parts);
});

test('a column that was empty takes the type of the values that are added', async () => {
  let table = await importFile(new File(['beer,ibu,note\nPils,,\nAlt,N/A,\n'], 'lab.csv'));
  for (const text of [
    'beer,ibu,note\nBock,,\n',
    'beer,ibu,note\nIPA,9.5,\nAle,100,ok\n',
    'beer,ibu,note\nRye,10,7\n',
  ]) {
    const mounted = await mountParts(engine, await storage.parts.readAll(table.parts));
    const member = await firstMember(new File([text], 'more.csv'));
    const request = requestToAppend(table, [], member, await emptyColumns(new Queries(engine), mounted));
    table = await appendRows(storage, table.id, new File([], 'more.csv'), await load(request));
  }
  expect(await query(table, 'max(ibu) as most, count(*) as n, min(note) as note')).toEqual([
    { most: 100, n: 6, note: '7' },
  ]);
  expect(table.precedent.columns.map(({ type }) => type)).toEqual(['text', 'decimal', 'text']);
});

test('Arrow keeps its types and values, batch after batch', async () => {
  const batch = new Table({
    style: vectorFromArray(['IPA', null, 'Pils'], new Dictionary(new Utf8(), new Int32())),
    n: vectorFromArray([1, 2, null], new Int32()),
    at: vectorFromArray([0, 1500, null], new TimestampMillisecond('Europe/Berlin')),
  });
  const table = await importFile(new File([tableToIPC(batch.concat(batch), 'file')], 'a.feather'));
  const rows = [
    { style: 'IPA', n: 1, at: '1970-01-01T00:00:00' },
    { style: null, n: 2, at: '1970-01-01T00:00:01.500' },
    { style: 'Pils', n: null, at: null },
  ];
  expect(await query(table, '* exclude (__row)', 'order by __row')).toEqual([...rows, ...rows]);
});
