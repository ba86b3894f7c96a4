import { mean } from '../../lib/arrays';
import { studentT } from '../../stats/distributions';
import type { NoiseKind } from './noise';

/** The real rows must beat every one of these. */
export const RIVALS: readonly NoiseKind[] = ['box', 'gaussian', 'shuffled'];
export const TABLES_PER_RIVAL = 10;

/** The chance that noise is called structure, shared among all the k that were tried. */
const FALSE_ALARMS = 0.05;
/** A lead smaller than this is of no use to anyone, however certain it is. */
const LEAST_LEAD = 0.02;

export interface Band {
  low: number;
  high: number;
}

export type Strength = 'none' | 'weak' | 'moderate' | 'strong';

/** Where one more table of this noise would fall: a prediction interval, with Bonferroni's correction. */
export function noiseRange(scores: readonly number[], tried: number): Band {
  const count = scores.length;
  const centre = mean(scores);
  const deviation = Math.sqrt(scores.reduce((sum, score) => sum + (score - centre) ** 2, 0) / (count - 1));
  const critical = studentT(count - 1).quantile(1 - FALSE_ALARMS / tried);
  const margin = Math.max(LEAST_LEAD, critical * deviation * Math.sqrt(1 + 1 / count));
  return { low: Math.max(-1, centre - margin), high: Math.min(1, centre + margin) };
}

/** The band that covers every rival, at each k. `scores` is indexed by rival, then table, then k. */
export function noiseBands(scores: readonly number[][][]): Band[] {
  const tried = scores[0]![0]!.length;
  return Array.from({ length: tried }, (_, at) => {
    const ranges = scores.map((tables) =>
      noiseRange(
        tables.map((table) => table[at]!),
        tried,
      ),
    );
    return {
      low: Math.min(...ranges.map(({ low }) => low)),
      high: Math.max(...ranges.map(({ high }) => high)),
    };
  });
}

/** The clearest k that beats noise. In noise the silhouette creeps up with k, so there the first is taken. */
export function clearest<Point extends { silhouette: number; beatsNoise: boolean }>(
  points: readonly Point[],
): Point {
  const candidates = points.filter(({ beatsNoise }) => beatsNoise);
  return candidates.toSorted((a, b) => b.silhouette - a.silhouette)[0] ?? points[0]!;
}

/**
 * The limits follow Kaufman and Rousseeuw's reading of the silhouette. Correlated noise scores 0.5 too,
 * so each grade also needs a lead over the noise.
 */
export function strengthOf(silhouette: number, noise: Band, beatsContinuum: boolean): Strength {
  const lead = silhouette - noise.high;
  if (silhouette <= 0.25 || lead < 0.05 || !beatsContinuum) return 'weak';
  return silhouette > 0.5 && lead >= 0.1 ? 'strong' : 'moderate';
}
