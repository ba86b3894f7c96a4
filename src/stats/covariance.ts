import { BLOCK_ROWS, crossProducts } from './cross-products';

/** `listwise` skips a row with a gap in any column. `pairwise` uses, for each pair, the rows that have both. */
export type GapRule = 'listwise' | 'pairwise';

/**
 * The sums behind a covariance matrix, as plain data that can cross to a worker. Entry `i * width + j` of
 * each array describes column i over the rows that it shares with column j.
 */
export interface Comoments {
  width: number;
  counts: Float64Array;
  means: Float64Array;
  /** Sums of squared deviations from `means`. */
  squares: Float64Array;
  /** Sums of the products of both columns' deviations. */
  products: Float64Array;
}

function emptyComoments(width: number): Comoments {
  const matrix = () => new Float64Array(width * width);
  return { width, counts: matrix(), means: matrix(), squares: matrix(), products: matrix() };
}

/** Reads one batch of equally long columns. NaN and ±Infinity are gaps. */
export function comomentsOf(columns: readonly Float64Array[], gaps: GapRule = 'listwise'): Comoments {
  const used = gaps === 'listwise' ? completeRows(columns) : columns;
  const total = emptyComoments(used.length);
  const block = emptyComoments(used.length);
  const multiply = crossProducts(used.length);
  for (let from = 0; from < (used[0]?.length ?? 0); from += BLOCK_ROWS) {
    const slices = used.map((column) => column.subarray(from, from + BLOCK_ROWS));
    measureBlock(slices, multiply, block);
    absorb(total, block);
  }
  return total;
}

/** Joins batches. Keep them in row order, and the last digits do not depend on who read which. */
export function mergeComoments(width: number, parts: Iterable<Comoments>): Comoments {
  const total = emptyComoments(width);
  for (const part of parts) absorb(total, part);
  return total;
}

export function columnMeans({ width, counts, means }: Comoments): number[] {
  return Array.from({ length: width }, (_, i) => (counts[i * width + i] ? means[i * width + i]! : NaN));
}

/** How many rows stand behind each pair. */
export const countMatrix = ({ width, counts }: Comoments): number[][] => matrixOf(width, (at) => counts[at]!);

/** The sample covariance (divided by n − 1); NaN for a pair with fewer than two rows. */
export function covarianceMatrix({ width, counts, products }: Comoments): number[][] {
  return matrixOf(width, (at) => (counts[at]! > 1 ? products[at]! / (counts[at]! - 1) : NaN));
}

/** Pearson's r; NaN where either column is constant over the rows of the pair. */
export function correlationMatrix({ width, squares, products }: Comoments): number[][] {
  return matrixOf(width, (at, mirror) => {
    const spread = Math.sqrt(squares[at]!) * Math.sqrt(squares[mirror]!);
    if (!(spread > 0)) return NaN;
    return at === mirror ? 1 : Math.max(-1, Math.min(1, products[at]! / spread));
  });
}

function matrixOf(width: number, entry: (at: number, mirror: number) => number): number[][] {
  const indices = Array.from({ length: width }, (_, index) => index);
  return indices.map((i) => indices.map((j) => entry(i * width + j, j * width + i)));
}

function completeRows(columns: readonly Float64Array[]): readonly Float64Array[] {
  const hasGap = new Uint8Array(columns[0]?.length ?? 0);
  for (const column of columns) {
    for (let row = 0; row < column.length; row++) if (!Number.isFinite(column[row])) hasGap[row] = 1;
  }
  return hasGap.includes(1) ? columns.map((column) => column.filter((_, row) => !hasGap[row])) : columns;
}

function measureBlock(
  columns: Float64Array[],
  multiply: ReturnType<typeof crossProducts>,
  block: Comoments,
): void {
  const { width } = block;
  const rows = columns[0]!.length;
  const { means, productOf } = multiply(columns);
  for (let i = 0; i < width; i++) {
    for (let j = i; j < width; j++) {
      const [at, mirror] = [i * width + j, j * width + i];
      if (Number.isFinite(means[i]! + means[j]!)) {
        record(block, at, rows, means[i]!, productOf(i, i), productOf(i, j));
        record(block, mirror, rows, means[j]!, productOf(j, j), productOf(i, j));
      } else {
        measureOverGaps(columns[i]!, columns[j]!, block, at, mirror);
      }
    }
  }
}

function record(block: Comoments, at: number, count: number, mean: number, square: number, product: number) {
  block.counts[at] = count;
  block.means[at] = mean;
  block.squares[at] = square;
  block.products[at] = product;
}

function measureOverGaps(x: Float64Array, y: Float64Array, block: Comoments, at: number, mirror: number) {
  let row = 0;
  while (row < x.length && !Number.isFinite(x[row]! + y[row]!)) row++;
  const [originX, originY] = [x[row] ?? 0, y[row] ?? 0];
  let [count, sumX, sumY, sumXX, sumYY, sumXY] = [0, 0, 0, 0, 0, 0];
  for (; row < x.length; row++) {
    const dx = x[row]! - originX;
    const dy = y[row]! - originY;
    if (!Number.isFinite(dx + dy)) continue;
    count++;
    sumX += dx;
    sumY += dy;
    sumXX += dx * dx;
    sumYY += dy * dy;
    sumXY += dx * dy;
  }
  const [meanX, meanY] = [sumX / count, sumY / count];
  record(block, at, count, originX + meanX, sumXX - sumX * meanX, sumXY - sumX * meanY);
  record(block, mirror, count, originY + meanY, sumYY - sumY * meanY, sumXY - sumX * meanY);
}

/** The pairwise update of Chan, Golub and LeVeque (1983). */
function absorb(total: Comoments, part: Comoments): void {
  const { width, counts, means, squares, products } = total;
  for (let i = 0; i < width; i++) {
    for (let j = i; j < width; j++) {
      const [at, mirror] = [i * width + j, j * width + i];
      if (!part.counts[at]) continue;
      const count = counts[at]! + part.counts[at];
      const share = part.counts[at] / count;
      const weight = counts[at]! * share;
      const dx = part.means[at]! - means[at]!;
      const dy = part.means[mirror]! - means[mirror]!;
      const product = products[at]! + part.products[at]! + weight * dx * dy;
      const squareY = squares[mirror]! + part.squares[mirror]! + weight * dy * dy;
      const meanY = means[mirror]! + dy * share;
      record(
        total,
        at,
        count,
        means[at]! + dx * share,
        squares[at]! + part.squares[at]! + weight * dx * dx,
        product,
      );
      record(total, mirror, count, meanY, squareY, product);
    }
  }
}
