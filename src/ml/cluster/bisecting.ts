import type { Random } from '../../stats/random';
import { scoped } from './kernel';
import { fitKMeans } from './kmeans';
import { labelsOf, type Partition, type Split } from './partition';
import { pickRows, pointsOf, type Rows } from './points';

interface Leaf {
  rows: Rows;
  centre: Float32Array;
  inertia: number;
}

/** Bisecting k-means: the cluster with the most inertia is split in two, again and again. */
export class Bisection {
  private readonly leaves: Leaf[];
  private readonly steps: Partition[] = [];

  constructor(
    rows: Rows,
    private readonly restarts: number,
    private readonly random: Random,
  ) {
    this.leaves = [{ rows, centre: new Float32Array(rows.width), inertia: Infinity }];
  }

  /** A larger k carries on from a smaller one, so the order of the calls changes nothing. */
  partition(k: number): Partition {
    while (this.leaves.length < k) this.split();
    return this.steps[k - 2]!;
  }

  private split(): void {
    const { leaves, steps } = this;
    const inertias = leaves.map(({ inertia }) => inertia);
    const parent = inertias.indexOf(Math.max(...inertias));
    const { rows } = leaves[parent]!;
    const { centres: pair, halves } = this.halve(rows);
    leaves[parent] = halves[0]!;
    leaves.push(halves[1]!);
    const splits: Split[] = [...(steps.at(-1)?.splits ?? []), { parent, pair }];
    steps.push({
      k: leaves.length,
      centres: Float32Array.from(leaves.flatMap(({ centre }) => [...centre])),
      splits,
    });
  }

  private halve(rows: Rows): { centres: Float32Array; halves: Leaf[] } {
    return scoped(() => {
      const points = pointsOf(rows);
      const { centres, inertias } = fitKMeans(points, 2, this.restarts, this.random);
      const sides = labelsOf(points, { k: 2, centres });
      const halves = inertias.map((inertia, side) => ({
        rows: pickRows(
          rows,
          [...sides.keys()].filter((row) => sides[row] === side),
        ),
        centre: centres.subarray(side * rows.width, (side + 1) * rows.width),
        inertia,
      }));
      return { centres, halves };
    });
  }
}
