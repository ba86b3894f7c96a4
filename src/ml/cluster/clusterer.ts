import { mean } from '../../lib/arrays';
import { Random } from '../../stats/random';
import type { Branch } from './dendrogram';
import { fitterFor, type Fitter } from './fitter';
import { scoped } from './kernel';
import { MOST_CLUSTERS, SAMPLE_ROWS, type Method } from './method';
import { noiseLike, type NoiseKind } from './noise';
import { withoutStrays } from './outliers';
import { labelsOf, type Partition } from './partition';
import { countDistinct, firstRows, pointsOf, rowCount, type Rows } from './points';
import { assembleSample, Shard, type SamplePart } from './shard';
import { silhouetteProfiles, silhouettes, type SilhouetteProfile } from './silhouette';
import { resampleAgreement, type Agreement } from './stability';
import { trialSilhouettes } from './trial';

export interface Candidate {
  partition: Partition;
  silhouette: number;
  profiles: SilhouetteProfile[];
}

/** Streams of the seed from here up belong to the noise tables; the fit for k uses stream k. */
const TRIAL_STREAMS = 1000;

/** One worker's part in clustering: its shard of the rows, and a copy of the sample that fits are made on. */
export class Clusterer extends Shard {
  // All set by `adoptSample`.
  private method!: Method;
  private rows!: Rows;
  private trialRows!: Rows;
  private fitter?: Fitter;

  /** Every worker draws the same sample, in random order, so that its first rows are a sample too. */
  drawSample(rows: number, seed: number): SamplePart[] {
    const random = new Random(seed);
    return this.sample(random.shuffle(random.sample(rows, SAMPLE_ROWS.fit)));
  }

  adoptSample(parts: SamplePart[], method: Method): { distinctRows: number; trialRows: number } {
    this.method = method;
    this.rows = assembleSample(parts);
    this.trialRows = withoutStrays(firstRows(this.rows, SAMPLE_ROWS.verdict));
    const fitted = method.algorithm === 'ward' ? firstRows(this.rows, SAMPLE_ROWS.ward) : this.rows;
    return { distinctRows: countDistinct(fitted, MOST_CLUSTERS + 1), trialRows: rowCount(this.trialRows) };
  }

  fit(k: number): Candidate {
    this.fitter ??= fitterFor(this.rows, this.method);
    const partition = this.fitter.partition(k);
    return scoped(() => {
      const points = pointsOf(firstRows(this.rows, SAMPLE_ROWS.silhouette));
      const labels = labelsOf(points, partition);
      const values = silhouettes(points, [labels])[0]!;
      return { partition, silhouette: mean(values), profiles: silhouetteProfiles(values, labels, k) };
    });
  }

  tree(leaves: number): Branch | undefined {
    return this.fitter?.tree?.(leaves);
  }

  /** The silhouette at each k of the real rows, or of the numbered table of noise like them. */
  trial(ks: number[], noise?: { kind: NoiseKind; table: number }): number[] {
    const random = new Random(this.method.seed, TRIAL_STREAMS + (noise?.table ?? -1));
    return trialSilhouettes(
      noise ? noiseLike(this.trialRows, noise.kind, random) : this.trialRows,
      ks,
      random,
    );
  }

  resample(partition: Partition, round: number): Agreement {
    return resampleAgreement(this.rows, partition, { ...this.method, seed: this.method.seed + 1 + round });
  }
}
