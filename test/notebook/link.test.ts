import fc from 'fast-check';
import { inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { packLink, unpackLink } from '../../src/sharing/link';
import { embedded, packByHand } from '../support/links';

const contentOf = (text, sources = []) => ({
  notebook: { version: 1, title: 'Kölsch', cells: [{ name: 'a', kind: 'note', text }] },
  sources,
});

test('any text survives a link, which zlib reads too', () =>
  fc.assert(
    fc.asyncProperty(fc.string({ unit: 'binary', maxLength: 3000, size: 'max' }), async (text) => {
      const content = contentOf(text, [embedded('t', { x: ['VARCHAR', text, null] })]);
      const packed = await packLink(content);
      expect(packed).toMatch(/^1\/[\w-]+$/);
      expect(JSON.parse(inflateSync(Buffer.from(packed.slice(2), 'base64url')).toString())).toEqual(content);
      expect(await unpackLink(packByHand(content))).toEqual(content);
    }),
    { numRuns: 30 },
  ));

test('a link that is cut anywhere says so', async () => {
  const packed = await packLink(contentOf('Some words'));
  for (let length = 0; length < packed.length; length++)
    await expect(unpackLink(packed.slice(0, length))).rejects.toThrow('cut off');
});

test('the full stop of a sentence around a link does no harm', async () => {
  expect(await unpackLink(`${packByHand(contentOf('x'))}).`)).toEqual(contentOf('x'));
});

const notes = (count) => Array.from({ length: count }, () => ({ kind: 'note' }));

test.each([
  ['a newer link', packByHand(contentOf(''), 2), 'newer Lauter (format 2)'],
  ['a newer notebook', packByHand({ notebook: { version: 7 }, sources: [] }), 'newer Lauter (format 7)'],
  ['a payload that unpacks to 30 MB', packByHand(contentOf('0'.repeat(30e6))), 'more than 4 MB'],
  ['too many cells', packByHand({ notebook: { version: 1, cells: notes(301) }, sources: [] }), '300'],
  ['other JSON', packByHand([1, 2]), 'not a notebook'],
  ['no JSON', packByHand('<script>'), 'damaged'],
  [
    'ragged rows',
    packByHand(contentOf('', [embedded('t', { x: ['DATE', null], y: ['DATE'] })])),
    'do not fit',
  ],
])('refuses %s', (_what, packed, message) => expect(unpackLink(packed)).rejects.toThrow(message));

test('does not make a link that it would not open', () =>
  expect(packLink(contentOf('0'.repeat(5e6)))).rejects.toThrow('project file'));
