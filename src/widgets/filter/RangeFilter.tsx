import { histogramOf, type Facet } from '../../analysis/facet-data';
import { NumberField } from '../../ui/fields';
import { Hint } from '../../ui/layout';
import styles from './filter.module.css';
import { RangeSlider, type Range } from './RangeSlider';
import { useFacet } from './use-facet';

interface RangeFilterProps {
  facet: Facet;
  range: Range;
  /** A CSS colour for the bar of a value. */
  colourOf?: (value: number) => string;
  onChange: (range: Range) => void;
}

export function RangeFilter({ facet, range: { min, max }, colourOf, onChange }: RangeFilterProps) {
  const { name } = facet.column;
  const { data: histogram, error } = useFacet(histogramOf, facet, null);
  return (
    <div className={styles.range}>
      {histogram ? (
        <RangeSlider label={name} range={{ min, max }} {...{ histogram, colourOf, onChange }} />
      ) : (
        <div className={styles.pending}>
          <Hint>{error ?? (histogram === null ? 'This column has no values.' : '')}</Hint>
        </div>
      )}
      <div className={styles.ends}>
        <NumberField
          label={`${name} from`}
          hideLabel
          placeholder="from"
          value={min}
          onChange={(min) => onChange({ min, max })}
        />
        <NumberField
          label={`${name} to`}
          hideLabel
          placeholder="to"
          value={max}
          onChange={(max) => onChange({ min, max })}
        />
      </div>
    </div>
  );
}
