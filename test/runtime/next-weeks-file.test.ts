import { beforeEach, expect, test } from 'vitest';
import { emptyNotebook } from '../../src/notebook/schema';
import { addFile } from '../../src/runtime/files/add-file';
import { offerOneTable } from '../../src/runtime/files/like-files';
import { openLab } from '../support/lab';

const lab = openLab();
const { signal } = new AbortController();
let asked;

beforeEach(() => lab.notebook.create(emptyNotebook()));

/** A user who presses the button that starts with `answer`. */
function jobFor(name, text, answer) {
  const ask = async ({ text, choices }) => {
    asked = [text, ...choices.map(({ label }) => label)];
    return [choices.findIndex(({ label }) => label.startsWith(answer))];
  };
  const onAdded = (table, mergeKey) =>
    lab.cells.add({ kind: 'sql', query: `from ${table.name}` }, undefined, mergeKey);
  asked = undefined;
  return {
    runtime: lab,
    file: new File([text], name),
    requester: { signal, ask, onAdded, onMatched: async () => {} },
  };
}
const drop = (...file) => addFile(jobFor(...file), { kind: 'add' });
const rowsOf = async (table) => (await lab.rows(`from ${table}`)).map((row) => Object.values(row).join());

test('a newer file replaces its table, and is said to be what it is', async () => {
  await drop('lab.csv', 'day,ph\n2024-01-01,4\n2024-01-02,5\n');
  expect(asked).toBeUndefined();
  await drop('lab.csv', 'ph,day\n4,2024-01-01\n5.0,2024-01-02\n4.5,2024-01-03 10:00\n', 'Replace');
  expect(asked).toEqual([
    'This file has the columns of lab: 1 of its 3 rows is new, and it has all of the table’s 2.',
    'Replace lab',
    'Add the 1 new row',
    'Keep both',
  ]);
  expect(await rowsOf('lab')).toHaveLength(3);
  await drop('lab.csv', 'day,ibu\n2024-01-01,30\n', 'Keep');
  expect(asked[0]).toContain('it adds ibu, and lacks ph');
  expect(await rowsOf('lab_2')).toEqual(['2024-01-01,30']);
  expect(lab.messages).toEqual([]);
});

test('only its new rows are added, and a reading that came twice counts twice', async () => {
  await drop('week 1.csv', 'tank,sg\nA,12\nB,\nC,11\n');
  await drop('week 2.csv', 'tank,sg\nB,\nC,11\nD,10.5\nC,11\n', 'Add');
  expect(asked.slice(0, 2)).toEqual([
    'This file has the columns of week_1: 2 of its 4 rows are new, and it lacks 1 of the table’s 3.',
    'Add the 2 new rows',
  ]);
  expect(await rowsOf('week_1')).toEqual(['A,12', 'B,', 'C,11', 'D,10.5', 'C,11']);
  await lab.undo();
  await drop('again.csv', 'tank,sg\nA,12\nB,\nC,11\n', 'Use');
  expect([asked[0], await rowsOf('week_1')]).toEqual([
    'The table week_1 has just these rows.',
    ['A,12', 'B,', 'C,11'],
  ]);
  expect(lab.tables.names).not.toContain('again');
});

test('like files become one table, in one step, which later files can join', async () => {
  const jobs = [
    jobFor('Tilt log 1.csv', 'hour,gravity\n0,50\n', 'Make one'),
    jobFor('notes.csv', 'remark\nfine\n'),
    jobFor('Tilt log 2.csv', 'gravity;hour\n48,5;0\n'),
    jobFor("Tilt log 'b'.csv", 'hour,gravity\n0,47\n1,broken\n'),
  ];
  expect(await offerOneTable(jobs)).toEqual(jobs.toSpliced(1, 1));
  const joined = [
    '0,50,Tilt log 1.csv',
    '0,48.5,Tilt log 2.csv',
    "0,47,Tilt log 'b'.csv",
    "1,,Tilt log 'b'.csv",
  ];
  expect(await rowsOf('tilt_log')).toEqual(joined);
  expect(lab.tables.entries.at(-1).record.reports.at(-1).notices[0].text).toMatch(/^Tilt log 'b'.csv: /);

  await drop('late.csv', 'hour,gravity\n5,20\n', 'Add');
  expect(await rowsOf('tilt_log')).toEqual([...joined, '5,20,late.csv']);
  await lab.undo();
  await lab.undo();
  expect([lab.notebook.current.cells, lab.tables.names.includes('tilt_log')]).toEqual([[], false]);
});
