import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findOverlap, joinLength } from '../../src/live/overlap';
import { openLab } from '../support/lab';

const lab = openLab();
const SLOW = { timeout: 60_000 };

async function openLive(stream) {
  await lab.addTable('tanks', 'select 1 as tank, 4.5::double as ph');
  const cell = { name: 'arrivals', kind: 'live', input: 'tanks', source: 'drop', stream };
  await lab.run(cell);
  const feed = () => lab.runOf('arrivals').outcome.result.feed;
  return {
    feed,
    news: () => feed().files.getState(),
    drop: (lines, name = 'today.csv') => feed().drop([new File([`tank,ph\n${lines.join('\n')}`], name)]),
    reload: () => (lab.setCells(), lab.run(cell)),
    async lines() {
      await lab.scheduler.settled();
      return (await lab.rows('from arrivals')).map(({ tank, ph }) => `${tank},${ph}`);
    },
  };
}

const MONDAY = ['1,4.2', '2,4.4', '3,4.1', '4,4.3'];
const TUESDAY = ['1,4.2', '2,4.5', '3,4.1', '4,4.3'];

test.each([
  ['all', TUESDAY],
  ['new', ['2,4.5']],
])('the next day’s file waits, also over a reload, for the answer "%s"', SLOW, async (wanted, added) => {
  const live = await openLive(wanted);
  await live.drop(MONDAY);
  await live.drop(TUESDAY);
  expect(await live.lines()).toEqual(MONDAY);
  await live.reload();
  await expect.poll(() => live.news().questions).toMatchObject([{ name: 'today.csv', lines: 4, repeats: 3 }]);
  await live.feed().choose(live.news().questions[0].id, wanted);
  expect(live.news().questions).toEqual([]);
  await live.drop([...TUESDAY, '5,4.6']);
  expect(await live.lines()).toEqual([...MONDAY, ...added, '5,4.6']);
});

test.each([
  ['equals the last', MONDAY, 'today.csv', [], MONDAY],
  ['begins as the last did', [...MONDAY, '5,4.6'], 'tuesday.csv', ['5,4.6'], MONDAY],
  ['is a rolling window', [...MONDAY.slice(1), '5,4.6'], 'today.csv', ['5,4.6'], MONDAY.slice(1)],
])(
  'lines passed over in a file that %s can be added, once',
  SLOW,
  async (stream, lines, name, added, passed) => {
    const live = await openLive(stream);
    await live.drop(MONDAY);
    await live.drop(lines, name);
    expect(await live.lines()).toEqual([...MONDAY, ...added]);
    await live.reload();
    const { id } = live.news().events[0].passedOver;
    await live.feed().addPassedOver(id);
    await live.feed().addPassedOver(id);
    expect(await live.lines()).toEqual([...MONDAY, ...added, ...passed]);
  },
);

test.each([
  ['abcde', 'cdefg', 'fg'],
  ['edcba', 'gfedc', 'gf'],
  ['abcdefghij', 'klmndopqrs', 'klmndopqrs'],
  ['abcde', 'efghi', undefined],
  ['abcde', 'abc', ''],
  ['abcde', 'edcbaf', undefined],
  ['aaaaa', 'aaaab', undefined],
  ['abcabc', 'abcbca', undefined],
])('after the lines %s, those of %s add %s unasked', (earlier, lines, added) => {
  const digests = (text) => Float64Array.from(text, (letter) => letter.charCodeAt(0));
  const { isPlain, isRepeat } = findOverlap(digests(earlier), digests(lines));
  expect(isPlain ? [...lines].filter((_, at) => !isRepeat[at]).join('') : undefined).toBe(added);
});

test('the join of two files is the longest end of one that begins the other', () => {
  const lines = fc.array(fc.nat(1), { maxLength: 12 });
  fc.assert(
    fc.property(lines, lines, (first, second) => {
      let length = Math.min(first.length, second.length);
      while (first.slice(first.length - length).join() !== second.slice(0, length).join()) length--;
      expect(joinLength(Float64Array.from(first), Float64Array.from(second))).toBe(length);
    }),
  );
});
