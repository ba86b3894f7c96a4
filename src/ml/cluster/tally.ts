/** What a labelling of rows comes to, cluster by cluster, in scaled units. */
export interface Clusters {
  sizes: number[];
  /** Row-major. An empty cluster keeps the centre that it had. */
  means: Float64Array;
  /** Each cluster's sum of squared distances from its mean. */
  inertias: number[];
  inertia: number;
}

/** Reads the kernel's `tally`, which sums offsets from `centres` so that nothing large is ever subtracted. */
export function clustersOf(sums: Float64Array, centres: Float32Array, width: number): Clusters {
  const clusters: Clusters = { sizes: [], means: new Float64Array(centres), inertias: [], inertia: 0 };
  for (let at = 0, label = 0; at < sums.length; at += width + 2, label++) {
    const size = sums[at]!;
    let squares = sums[at + 1]!;
    for (let column = 0; size > 0 && column < width; column++) {
      const shift = sums[at + 2 + column]! / size;
      clusters.means[label * width + column]! += shift;
      squares -= size * shift * shift;
    }
    clusters.sizes.push(size);
    clusters.inertias.push(Math.max(0, squares));
    clusters.inertia += Math.max(0, squares);
  }
  return clusters;
}

export function addTallies(parts: readonly Float64Array[]): Float64Array {
  const total = new Float64Array(parts[0]!.length);
  for (const part of parts) for (let at = 0; at < part.length; at++) total[at]! += part[at]!;
  return total;
}
