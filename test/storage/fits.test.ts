import { expect, test } from 'vitest';
import { storage } from '../support/node-host';

test('a fit comes back whole, with its large arrays and its small ones', async () => {
  const large = Float64Array.from({ length: 600_000 }, (_, index) => index / 3).subarray(5);
  const rest = { small: Uint8Array.of(1, 2), names: ['a', null], sizes: new Map([[1, 2]]), gap: NaN };
  await storage.fits.put('fit', { values: [large], ...rest });
  const { values, ...others } = await storage.fits.get('fit');
  expect(others).toEqual(rest);
  expect(values[0]).toBeInstanceOf(Float64Array);
  expect(Buffer.from(values[0].buffer).equals(Buffer.from(large.slice().buffer))).toBe(true);
});
