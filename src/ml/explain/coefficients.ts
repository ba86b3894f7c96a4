import { sum } from '../../lib/arrays';
import type { LinearModel } from '../linear/weights';
import { termsOf, type Term } from '../pipeline/design';
import type { Pipeline } from '../pipeline/pipeline';

export interface Coefficient {
  /** Left out for the intercept. */
  term?: Term;
  /** The class, if there are classes. */
  label?: number;
  /** For one unit of the column. */
  coefficient: number;
  /** For one standard deviation of the column. */
  standardised: number | null;
  error: number | null;
}

/** A linear model's coefficients in the columns' own units. Two classes have one set, for the second. */
export function coefficientsOf(pipeline: Pipeline): Coefficient[] {
  if (!['linear', 'logistic', 'svm'].includes(pipeline.algorithm)) return [];
  const { scaler, outputs, dense, errors } = pipeline.state as LinearModel;
  const terms = termsOf(pipeline);
  const ofOutput = (output: number) =>
    dense.subarray(output * (terms.length + 1), (output + 1) * (terms.length + 1));

  function describe(weights: Float64Array, label?: number): Coefficient[] {
    const slopes = scaler.sds.map((sd, at) => (sd ? weights[at]! / sd : 0));
    const intercept = weights.at(-1)! - sum(slopes.map((slope, at) => slope * scaler.means[at]!));
    return [
      { label, coefficient: intercept, standardised: null, error: errors?.at(-1) ?? null },
      ...terms.map((term, at) => ({
        term,
        label,
        coefficient: slopes[at]!,
        standardised: weights[at]!,
        error: errors?.[at] || null,
      })),
    ];
  }
  if (outputs === 1) return describe(dense);
  if (outputs === 2)
    return describe(
      ofOutput(1).map((weight, at) => weight - dense[at]!),
      1,
    );
  return Array.from({ length: outputs }, (_, label) => describe(ofOutput(label), label)).flat();
}
