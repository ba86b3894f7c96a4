import { spreadOf } from '../../stats/spread';
import { componentsOfColumns } from './pca';
import type { Scaling } from './scaling';

/** The scales and the components of many columns without gaps, found without their covariance matrix. */
export function measureWide(columns: readonly Float64Array[], scaling: Scaling) {
  const rows = columns[0]!.length;
  const spare = new Float64Array(rows);
  const scales = columns.map((column) => {
    const { mean, sd, min, q1, q3, max } = spreadOf(column.slice(), spare, false)!;
    const deviation = (sd ?? 0) * Math.sqrt((rows - 1) / rows);
    const width = { standard: deviation, minmax: max - min, robust: q3 - q1, none: 1 }[scaling];
    return { deviation, divisor: width || deviation, offset: mean };
  });
  if (!scales.every(({ deviation }) => deviation > 0 && deviation < Infinity))
    return { rows, scales, components: [], relatedness: 1 };
  const componentsBy = (unit: 'deviation' | 'divisor') =>
    componentsOfColumns(
      columns.map((column, index) => {
        const { offset, [unit]: divisor } = scales[index]!;
        return column.map((value) => (value - offset) / divisor);
      }),
    );
  const components = componentsBy('divisor');
  const [largest] = scaling === 'standard' ? components : componentsBy('deviation');
  return { rows, scales, components, relatedness: largest!.varianceRatio * columns.length };
}
