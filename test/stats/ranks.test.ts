import fc from 'fast-check';
import { expect, test } from 'vitest';
import { doubledRanks, rankCorrelation } from '../../src/stats/ranks';

const value = fc.oneof(fc.double(), fc.integer({ min: -2, max: 2 }), fc.constantFrom(NaN, -0));
const ranksByCounting = (values) =>
  values.map((own) => {
    const known = values.filter(Number.isFinite);
    const [below, tied] = [known.filter((other) => other < own), known.filter((other) => other === own)];
    return Number.isFinite(own) ? below.length + (tied.length + 1) / 2 : 0;
  });

test('ranks any doubles, with ties at their mean rank', () => {
  fc.assert(
    fc.property(fc.array(value, { maxLength: 40 }), (values) => {
      expect([...doubledRanks(Float64Array.from(values))].map((rank) => rank / 2)).toEqual(
        ranksByCounting(values),
      );
    }),
    { seed: 1 },
  );
});

test('gaps in either column give the correlation of the rows that are left', () => {
  const spearman = (rows) =>
    rankCorrelation(...[0, 1].map((side) => doubledRanks(Float64Array.from(rows, (row) => row[side]))));
  fc.assert(
    fc.property(fc.array(fc.tuple(value, value), { maxLength: 40 }), (rows) => {
      expect(spearman(rows)).toEqual(spearman(rows.filter((row) => row.every(Number.isFinite))));
    }),
    { seed: 1 },
  );
});
