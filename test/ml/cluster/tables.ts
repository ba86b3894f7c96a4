import { Random } from '../../../src/stats/random';

/** A seeded table as a list of rows. `value` gets the generator, the column, the row and a normal shared by the row. */
export function tableOf(rows, width, seed, value) {
  const random = new Random(seed, 77);
  return Array.from({ length: rows }, (_, row) => {
    const shared = random.normal();
    return Array.from({ length: width }, (_, column) => value(random, column, row, shared));
  });
}

/** Row r belongs to blob r % k. The blobs lie on the corners of a cube, `gap` deviations apart. */
export const blobs = (rows, k, seed, { width = 3, gap = 10 } = {}) =>
  tableOf(rows, width, seed, (random, column, row) => (((row % k) >> column) & 1) * gap + random.normal());

export const asRows = (table) => ({ values: Float32Array.from(table.flat()), width: table[0].length });

export const asColumns = (table) =>
  table[0].map((_, column) => Float64Array.from(table, (row) => row[column]));

export const squaredDistance = (a, b) => a.reduce((sum, value, column) => sum + (value - b[column]) ** 2, 0);

/** Labels renumbered by first appearance, so that equal groupings compare equal. */
export function grouping(labels) {
  const order = [...new Set(labels)];
  return Array.from(labels, (label) => order.indexOf(label));
}
