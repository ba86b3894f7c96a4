import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { inflateMembers, unpackedSize } from '../../src/import/formats/gzip';
import { read } from './read';

// Node's own stream reads several members, unlike a browser's, so these go to the fallback directly.
async function unpack(...parts) {
  const pieces = [];
  for await (const piece of inflateMembers(new Blob(parts))) pieces.push(piece);
  return Buffer.concat(pieces).toString();
}

const lines = (count) => Array.from({ length: count }, (_, at) => `${(at * 7919) % 100_003},beer\n`).join('');

test('members are joined, whatever zeros pad them', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(fc.string(), fc.nat(3)), { minLength: 1 }), async (members) => {
      const parts = members.flatMap(([text, zeros]) => [gzipSync(text), Buffer.alloc(zeros)]);
      expect(await unpack(...parts)).toBe(members.map(([text]) => text).join(''));
    }),
  );
});

test('a member may end on either side of the end of a chunk', async () => {
  const [first, second] = [gzipSync('a\n'), gzipSync('b\n')];
  for (const shift of [-1, 0, 1, 9]) {
    const padding = Buffer.alloc(2 ** 21 - 2 * first.length + shift);
    expect(await unpack(first, padding, first, second)).toBe('a\na\nb\n');
  }
});

test('a header may have extra fields, a name and a comment', async () => {
  const plain = gzipSync('a\n');
  const header = Buffer.from(plain.subarray(0, 10)).fill(0b11100, 3, 4);
  expect(await unpack(plain, header, '\x04\0BC\0\0', 'a.csv\0', 'note\0', plain.subarray(10))).toBe('a\na\n');
});

test('a later member that is cut short or altered is damage', async () => {
  const member = gzipSync(lines(100), { level: 0 });
  await expect(unpack(member, member.subarray(0, -1))).rejects.toThrow('damaged or cut short');
  await expect(unpack(member, Buffer.from(member).fill(65, 50, 51))).rejects.toThrow('damaged or cut short');
});

test('the size is that of all members, and padding does not make it 4 GB', async () => {
  const text = lines(120_000);
  const member = gzipSync(text);
  const sizeOf = (...parts) => unpackedSize(new Blob(parts));
  expect(await sizeOf(member)).toBe(text.length);
  expect(await sizeOf(gzipSync('ab'), gzipSync('c'))).toBe(3);
  expect((await sizeOf(member, member, member, Buffer.alloc(512))) / text.length).toBeCloseTo(3, 0);
  expect((await read(new Blob([gzipSync('{"a":1}\n{"a":2}\n'), Buffer.alloc(2e6)]))).rows).toEqual([
    [1],
    [2],
  ]);
});
