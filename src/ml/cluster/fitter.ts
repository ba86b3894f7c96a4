import { Random } from '../../stats/random';
import { Bisection } from './bisecting';
import { topOfTree, type Branch } from './dendrogram';
import { scoped, store } from './kernel';
import { fitKMeans } from './kmeans';
import { SAMPLE_ROWS, type Method } from './method';
import { tally, type Partition } from './partition';
import { firstRows, pointsOf, type Rows } from './points';
import { clustersOf } from './tally';
import { cutTree, wardTree } from './ward';

/** One algorithm on one sample. It keeps whatever work the different k have in common. */
export interface Fitter {
  partition(k: number): Partition;
  tree?(leaves: number): Branch;
}

/** The sample must be in random order. */
export function fitterFor(sample: Rows, { algorithm, restarts, seed }: Method): Fitter {
  switch (algorithm) {
    case 'kmeans':
      return {
        partition: (k) =>
          scoped(() => ({
            k,
            centres: fitKMeans(pointsOf(sample), k, restarts, new Random(seed, k)).centres,
          })),
      };
    case 'bisecting':
      return new Bisection(sample, restarts, new Random(seed, 1));
    case 'ward':
      return wardFitter(firstRows(sample, SAMPLE_ROWS.ward));
  }
}

/** Rows in the tree keep their branch; the others go to the nearest branch's mean. */
function wardFitter(sample: Rows): Fitter {
  const merges = wardTree(sample);
  return {
    partition(k) {
      const sampleLabels = cutTree(merges, k);
      const origin = new Float32Array(k * sample.width);
      const sums = scoped(() => tally(pointsOf(sample), origin, store(sampleLabels)));
      return { k, centres: new Float32Array(clustersOf(sums, origin, sample.width).means), sampleLabels };
    },
    tree: (leaves) => topOfTree(merges, leaves),
  };
}
