import { useState } from 'react';
import { valueLabel, type PickedValue } from '../../analysis/condition';
import { countsOf, valueCounts, type Facet, type ValueCount } from '../../analysis/facet-data';
import { formatCount } from '../../lib/format';
import { Button } from '../../ui/Button';
import { Checkbox } from '../../ui/fields';
import { Hint } from '../../ui/layout';
import { SearchField } from '../../ui/SearchField';
import styles from './filter.module.css';
import { useFacet } from './use-facet';

interface ValueFilterProps {
  facet: Facet;
  values: PickedValue[];
  onChange: (values: PickedValue[]) => void;
}

const SEARCH_FROM = 7;

/** A searchable list of a column's values with their counts. */
export function ValueFilter({ facet, values, onChange }: ValueFilterProps) {
  const { name } = facet.column;
  const [search, setSearch] = useState('');
  // What was ticked at first leads the list. Later ticks stay put under the pointer.
  const [leading] = useState(values);
  const { data, error } = useFacet(valueCounts, facet, search);
  const { values: found = [], total = 0 } = data ?? {};
  // A ticked value stays on the list, or it could never be unticked.
  const unlisted = data ? values.filter((value) => !found.some((item) => item.value === value)) : values;
  const counted = useFacet(countsOf, facet, data ? unlisted : []).data;
  const items: (Partial<ValueCount> & { value: PickedValue })[] = [
    ...unlisted.map((value) => counted?.find((item) => item.value === value) ?? { value }),
    ...found.toSorted((a, b) => Number(leading.includes(b.value)) - Number(leading.includes(a.value))),
  ];
  const tickAll = () => onChange([...new Set([...values, ...found.map(({ value }) => value)])]);

  return (
    <div className={styles.values}>
      {(search !== '' || total >= SEARCH_FROM) && (
        <SearchField label={`Search ${name}`} value={search} onChange={setSearch} />
      )}
      <div className={styles.list} role="group" aria-label={`Values of ${name}`}>
        {items.map(({ value, count }) => (
          <Checkbox
            key={JSON.stringify(value)}
            checked={values.includes(value)}
            label={
              <>
                <span title={valueLabel(value)}>{valueLabel(value)}</span>{' '}
                <small>{count !== undefined && formatCount(count)}</small>
              </>
            }
            onChange={(ticked) =>
              onChange(ticked ? [...values, value] : values.filter((other) => other !== value))
            }
          />
        ))}
        {total > found.length && <Hint>{formatCount(total - found.length)} more. Search to find them.</Hint>}
        {data && total === 0 && <Hint>No value matches.</Hint>}
        {error && <Hint>{error}</Hint>}
      </div>
      {search !== '' && total > 1 && total === found.length && (
        <Button look="quiet" onClick={tickAll}>
          Tick all {total}
        </Button>
      )}
    </div>
  );
}
