import { PCA } from 'ml-pca';

export interface Component {
  variance: number;
  varianceRatio: number;
  /** The unit vector along the component: one weight for each column. */
  weights: number[];
}

/** The principal components of a covariance or correlation matrix, largest first. */
export function principalComponents(covariance: number[][]): Component[] {
  const pca = new PCA(covariance, { isCovarianceMatrix: true });
  // Rounding leaves the variance of a redundant column just either side of zero.
  const variances = pca.getEigenvalues().map((variance) => Math.max(0, variance));
  const total = variances.reduce((sum, variance) => sum + variance, 0);
  return variances.map((variance, index) => ({
    variance,
    varianceRatio: variance / total,
    weights: withLargestPositive(pca.getEigenvectors().getColumn(index)),
  }));
}

/** A component's sign is arbitrary. Fixing it keeps a plot from flipping when the data changes a little. */
function withLargestPositive(weights: number[]): number[] {
  const largest = Math.max(...weights.map(Math.abs));
  const leader = weights.find((weight) => Math.abs(weight) > largest - 1e-9)!;
  return leader < 0 ? weights.map((weight) => -weight) : weights;
}
