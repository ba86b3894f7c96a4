import fc from 'fast-check';
import { setMaxListeners } from 'node:events';
import { afterAll, describe, expect, test } from 'vitest';
import { randomId } from '../../src/lib/hash';
import { Intake } from '../../src/live/intake';
import { partsToKeep } from '../../src/live/join-part';
import { splitLines } from '../../src/live/lines';
import { droppedPlace } from '../../src/live/places';
import { persistentReader } from '../../src/live/reader';
import { StreamMount } from '../../src/live/stream-mount';
import { openLab } from '../support/lab';

const lab = openLab();
const life = new AbortController();
setMaxListeners(0, life.signal);
afterAll(() => life.abort());
const COLUMNS = [
  { name: 'n', type: 'integer' },
  { name: 'note', type: 'text' },
];
const lines = (...numbers) => numbers.map((n) => `${n},row ${n}\n`).join('');

/** A stream with a folder in memory. */
async function openStream(columns = COLUMNS) {
  const id = randomId();
  const fresh = {
    id,
    series: id,
    version: id,
    options: {},
    precedent: { columns },
    parts: [],
    rowCount: 0,
    events: [],
  };
  const store = lab.storage.streams.open(id);
  await store.update(fresh, () => ({}));
  const files = new Map();
  const folder = {
    kind: 'folder',
    names: async () => [...files.keys()],
    file: async (name) => files.get(name),
  };
  const newTab = () =>
    new Intake(store, persistentReader(lab.pool, life.signal), life.signal, () => undefined);
  const mount = new StreamMount(lab.engine, store);
  let writes = 0;
  const stream = {
    store,
    files,
    folder,
    newTab,
    tab: newTab(),
    /** Ten seconds ago: no longer being written, but not yet known to be finished. */
    write(name, content, age = 10_000) {
      files.set(name, new File([content], name, { lastModified: Date.now() - age + writes++ }));
    },
    append: (name, content) => stream.write(name, new Blob([files.get(name) ?? '', content])),
    look: () => stream.tab.look(folder),
    rows: async () =>
      lab.rows(`select * exclude (__row) from (${(await mount.sync(fresh)).sql}) order by __row`),
    numbers: async () => (await stream.rows()).map(({ n }) => n),
    lastEvent: async () => (await store.get()).events[0]?.text,
  };
  return stream;
}

describe('a folder', { timeout: 60_000 }, () => {
  test('gives each row once, with or without a header, across a reload and a second tab', async () => {
    const stream = await openStream();
    stream.write('a.csv', `Lab export\n\nNote;N\nfirst;1\n"two\nlines";2\n"half`);
    stream.write('b.csv', `${lines(3)}4,ro`);
    expect((await stream.look()).unfinished).toEqual(['a.csv', 'b.csv']);
    expect(await stream.numbers()).toEqual([1, 2, 3]);

    stream.append('a.csv', ' done";5\n');
    stream.append('b.csv', 'w 4\r');
    stream.write('c.jsonl', '{"n": 6, "note": "json"}\n{"n": 7,');
    await Promise.all([stream.newTab().look(stream.folder), stream.newTab().look(stream.folder)]);
    stream.append('b.csv', '\n8.5,wider\r\n');
    stream.append('c.jsonl', ' "note": "rest"}\n');
    await stream.look();
    expect((await stream.rows()).map(({ n, note }) => `${n} ${note}`)).toEqual([
      ...['1 first', '2 two\nlines', '3 row 3', '5 half done', '4 row 4', '6 json', '8.5 wider', '7 rest'],
    ]);
  });

  test('knows a file that is renamed, rotated, cut short, rewritten or replaced', async () => {
    const stream = await openStream();
    const after = async (change) => {
      const before = (await stream.numbers()).length;
      change();
      await stream.look();
      return (await stream.numbers()).slice(before);
    };
    expect(await after(() => stream.write('log.csv', lines(1, 2, 3)))).toEqual([1, 2, 3]);
    const rotate = () => {
      stream.write('log.1.csv', lines(1, 2, 3, 4), 5000);
      stream.write('log.csv', lines(5, 6, 7, 8));
    };
    expect(await after(rotate)).toEqual([5, 6, 7, 8, 4]);
    expect(await stream.lastEvent()).toMatch(/Known by its contents as log.csv/);
    expect(await after(() => stream.write('log.csv', lines(6, 7, 8)))).toEqual([]);
    expect(await stream.lastEvent()).toBe(
      'It was cut short or replaced. Passed over 3 lines that had been read before.',
    );
    expect(await after(() => stream.write('log.csv', lines(9, 6, 7, 8)))).toEqual([9]);
    expect(await after(() => stream.write('log.csv', lines(10, 5, 11, 12)))).toEqual([10, 5, 11, 12]);
    expect(await stream.lastEvent()).toBe('It was replaced with other rows, and was read from its start.');
    expect(await after(() => stream.write('copy.csv', lines(10, 5, 11, 12)))).toEqual([10, 5, 11, 12]);
  });

  test('asks about a file with some of its forerunner’s lines, and loses none while it waits', async () => {
    const stream = await openStream();
    const write = (name, text, age) => (stream.write(name, text, age), stream.look());
    await write('today.csv', lines(1, 2, 3));
    await write('today.csv', lines(1, 4));
    await write('today.csv', `${lines(1, 4, 3)}5,ro`);
    const [question] = await stream.newTab().openQuestions();
    expect(question).toMatchObject({ name: 'today.csv', lines: 3, repeats: 2 });
    expect(await stream.numbers()).toEqual([1, 2, 3]);
    await Promise.all([stream.tab.choose(question.id, 'all'), stream.newTab().choose(question.id, 'all')]);
    await write('today.csv', lines(1, 4, 3, 5));
    expect(await stream.numbers()).toEqual([1, 2, 3, 1, 4, 3, 5]);

    // Nobody answers before the day after.
    await write('today.csv', lines(4, 6));
    await write('today.csv', lines(7, 8));
    const { passedOver } = (await stream.store.get()).events.find((event) => event.passedOver);
    await stream.tab.addPassedOver(passedOver.id);
    expect((await stream.numbers()).slice(7)).toEqual([6, 7, 8, 4]);

    // Under a name of its own it is another file.
    await write('today.csv', lines(7, 9));
    stream.files.delete('today.csv');
    await write('friday.csv', lines(7, 9));
    expect((await stream.numbers()).slice(11)).toEqual([7, 9]);
    expect(await stream.tab.openQuestions()).toEqual([]);
  });

  test('offers the known lines of a file that is written again a day later', async () => {
    const stream = await openStream();
    const day = 24 * 3600_000;
    for (const [text, age] of [
      [lines(1), 3 * day],
      [lines(1), 2 * day],
      [lines(1, 2), day],
      [lines(1, 2, 3), day],
    ]) {
      stream.write('today.csv', text, age);
      await stream.look();
    }
    expect(await stream.numbers()).toEqual([1, 2, 3]);
    for (const { passedOver } of (await stream.store.get()).events)
      await stream.tab.addPassedOver(passedOver.id);
    expect(await stream.numbers()).toEqual([1, 2, 3, 1, 1]);
  });

  test('takes two equal one-line files for two measurements, even if the first is gone', async () => {
    const stream = await openStream();
    stream.write('a.csv', lines(1), 20_000);
    await stream.look();
    stream.files.delete('a.csv');
    stream.write('b.csv', lines(1));
    await stream.look();
    stream.append('b.csv', '2,ha');
    expect((await stream.look()).unfinished).toEqual(['b.csv']);
    expect(await stream.numbers()).toEqual([1, 1]);
  });

  test('sets aside a file with other columns, says why, and takes it once it is mended', async () => {
    const stream = await openStream();
    stream.write('a.csv', 'n,colour\n1,red\n');
    stream.write('b.csv', '1,2,3\n');
    stream.write('c.pdf', '%PDF-1.7');
    stream.write('d.csv', `${lines(2, 3, 4)}oops,row\n`);
    const { setAside } = await stream.look();
    expect(setAside.map(({ name, reason }) => `${name}: ${reason}`)).toEqual([
      'a.csv: Its columns differ from the table’s: it lacks note, and has colour.',
      'b.csv: Its rows have 3 values, but the table has 2 columns.',
      expect.stringMatching(/^c.pdf: It is a PDF/),
    ]);
    expect(await stream.lastEvent()).toMatch(/“oops” in n/);
    stream.write('a.csv', 'n,note\n1,red\n');
    expect((await stream.look()).setAside).toHaveLength(2);
    expect(await stream.numbers()).toEqual([2, 3, 4, null, 1]);
  });

  test('takes a last line without a line break only when it is full and the file has long been still', async () => {
    const stream = await openStream();
    stream.write('full.csv', `${lines(1)}2,no break`, 70_000);
    stream.write('half.csv', `${lines(3)}4`, 70_000);
    expect((await stream.look()).unfinished).toEqual(['half.csv']);
    stream.append('full.csv', ` after all\n${lines(5)}`);
    await stream.look();
    expect(await stream.numbers()).toEqual([1, 2, 3, 5]);
    expect(await stream.lastEvent()).toMatch(/last line went on/);
  });

  test('asks about a date that reads both ways, and goes on with the answer', async () => {
    const stream = await openStream([{ name: 'day', type: 'date' }, ...COLUMNS]);
    stream.write('a.csv', '03/04/2024,1,x\n');
    const [{ question }] = (await stream.look()).setAside;
    const { options } = question.choices.find((choice) => choice.options.dateOrder === 'mdy');
    await stream.store.update(await stream.store.get(), () => ({ options }));
    await stream.tab.reconsider();
    await stream.look();
    expect(await stream.rows()).toEqual([{ day: '2024-03-04', n: 1, note: 'x' }]);
  });
});

test(
  'a dropped log adds only what is new, under any name, and outlasts an engine restart',
  { timeout: 60_000 },
  async () => {
    const stream = await openStream();
    const drop = (name, text) =>
      stream.tab.look(droppedPlace([new File([Buffer.from(`\ufeff${text}`, 'utf16le')], name)]));
    await drop('log.txt', 'n\tnote\r\n1\tMärzen');
    await drop('log.txt', 'n\tnote\r\n1\tMärzen\r\n2\tĊ\r\n');
    await drop('log (1).txt', 'n\tnote\r\n1\tMärzen\r\n2\tĊ\r\n');
    const expected = [
      { n: 1, note: 'Märzen' },
      { n: 2, note: 'Ċ' },
    ];
    expect(await stream.rows()).toEqual(expected);
    expect(await stream.lastEvent()).toBe('It holds nothing that has not been read already.');
    lab.engine.stop();
    expect(await stream.rows()).toEqual(expected);
  },
);

test('wherever a text is cut, the whole lines are exactly the records before the cut', () => {
  const value = fc.string({ unit: fc.constantFrom('a', '"', ',', '\n', ' '), maxLength: 5 });
  const write = (text) => (/^"|[,\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  fc.assert(
    fc.property(fc.array(fc.tuple(value, value), { minLength: 1 }), fc.nat(), (rows, seed) => {
      const records = rows.map((row) => `${row.map(write).join(',')}\n`);
      const text = records.join('');
      const cut = seed % (text.length + 1);
      const { whole } = splitLines(new TextEncoder().encode(text.slice(0, cut)), { separator: ',' });
      const expected = records.filter((_, at) => records.slice(0, at + 1).join('').length <= cut);
      expect(whole.map(({ start, next }) => text.slice(start, next))).toEqual(expected);
    }),
  );
});

test('merging keeps the parts few, and rewrites each row only a few times', () => {
  let [parts, written] = [[], 0];
  for (let merge = 1; merge <= 1000; merge++) {
    const kept = partsToKeep(parts, 100, Infinity);
    const rowCount = parts.slice(kept).reduce((sum, part) => sum + part.rowCount, 100);
    parts = [...parts.slice(0, kept), { rowCount }];
    written += rowCount;
    expect(parts.length).toBeLessThanOrEqual(Math.log2(merge) + 1);
  }
  expect(written / 100_000).toBeLessThan(Math.log2(1000));
  expect(partsToKeep([{ rowCount: 500 }], 400, 500)).toBe(1);
});

test('many files that are dropped again are each looked at', { timeout: 60_000 }, async () => {
  const stream = await openStream();
  const numbers = Array.from({ length: 50 }, (_, at) => at);
  const drop = (textOf) =>
    stream.tab.look(droppedPlace(numbers.map((n) => new File([textOf(n)], `${n}.csv`))));
  await drop((n) => lines(n));
  await drop((n) => lines(n, n + 50));
  expect(await stream.numbers()).toEqual([...numbers, ...numbers.map((n) => n + 50)]);
});

test(
  'where changes are reported, few other files are opened, and a report holds until its file is read',
  { timeout: 60_000 },
  async () => {
    const stream = await openStream();
    for (let n = 0; n < 20; n++) stream.write(`${n}.csv`, lines(n));
    await stream.look();
    const [reported, opened] = [['3.csv'], new Set()];
    stream.folder.takeReports = () => ({ names: reported.splice(0), areComplete: true });
    stream.folder.file = async (name) => (opened.add(name), stream.files.get(name));
    // A file that has only just been rewritten waits one look.
    stream.write('3.csv', lines(20), 0);
    await stream.look();
    await stream.look();
    expect((await stream.numbers()).slice(19)).toEqual([19, 20]);
    expect([...opened]).toEqual(['3.csv', '18.csv', '19.csv']);
  },
);
