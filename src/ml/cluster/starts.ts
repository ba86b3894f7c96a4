import type { Random } from '../../stats/random';
import { allocate, kernel, scoped, store, view } from './kernel';
import { padded, readRows, type Points } from './points';

/** Each row's squared distance to the nearest of a growing set of centres. */
class Coverage {
  total = Infinity;
  private known: number;
  private trial: number;

  constructor(private readonly points: Points) {
    this.known = allocate(padded(points.rows) * 4);
    this.trial = allocate(padded(points.rows) * 4);
    this.distances().fill(Infinity);
  }

  distances(): Float32Array {
    return view(Float32Array, this.known, this.points.rows);
  }

  totalWith(centre: Float32Array): number {
    const { at, rows, width } = this.points;
    return scoped(() => kernel.nearer(at, rows, width, store(centre), this.known, this.trial));
  }

  add(centre: Float32Array): void {
    this.total = this.totalWith(centre);
    [this.known, this.trial] = [this.trial, this.known];
  }

  /** Rows drawn in proportion to their squared distances. */
  draw(count: number, random: Random): number[] {
    const distances = this.distances();
    const targets = Array.from({ length: count }, () => random.next() * this.total).sort((a, b) => a - b);
    let row = 0;
    let passed = distances[0]!;
    return targets.map((target) => {
      while (passed <= target && row < distances.length - 1) passed += distances[++row]!;
      return row;
    });
  }
}

/** Greedy k-means++ (Arthur and Vassilvitskii, 2007): each centre is the best of a few weighted draws. */
export function kMeansPlusPlus(points: Points, k: number, random: Random): Float32Array {
  return scoped(() => {
    const centres = new Float32Array(k * points.width);
    const coverage = new Coverage(points);
    const draws = 2 + Math.floor(Math.log(k));
    for (let label = 0; label < k; label++) {
      const rows = label === 0 ? [random.below(points.rows)] : coverage.draw(draws, random);
      const candidates = rows.map((row) => readRows(points, [row]).values);
      const totals = candidates.map((candidate) => coverage.totalWith(candidate));
      const best = candidates[totals.indexOf(Math.min(...totals))]!;
      coverage.add(best);
      centres.set(best, label * points.width);
    }
    return centres;
  });
}

/** Moves the centre of each empty cluster onto the worst-served row. False if every row lies on a centre. */
export function repairEmpty(points: Points, centres: Float32Array, sizes: readonly number[]): boolean {
  return scoped(() => {
    const { width } = points;
    const coverage = new Coverage(points);
    sizes.forEach((size, label) => {
      if (size > 0) coverage.add(centres.subarray(label * width, (label + 1) * width));
    });
    for (const [label, size] of sizes.entries()) {
      if (size > 0) continue;
      if (coverage.total === 0) return false;
      const distances = coverage.distances();
      const farthest = distances.indexOf(distances.reduce((most, next) => Math.max(most, next)));
      const { values } = readRows(points, [farthest]);
      coverage.add(values);
      centres.set(values, label * width);
    }
    return true;
  });
}
