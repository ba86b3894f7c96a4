import { X } from 'lucide-react';
import { formatNumber } from '../../lib/format';
import { Button } from '../../ui/Button';
import { KeyFigures } from '../../ui/KeyFigures';
import type { ViewProps } from '../../widgets/kind';
import type { BrowseResult } from './result';
import { RowList } from './RowList';
import type { BrowseSpec } from './spec';
import styles from './view.module.css';

export { FacetPanel as Controls, FacetPanel as Reading } from './FacetPanel';

export function Output({
  result,
  tables,
  onChange,
}: ViewProps<BrowseSpec, BrowseResult> & { result: BrowseResult }) {
  const { spreads, like, label, shown } = result;
  const { rows, similar } = tables;
  const list = { label, onLike: (like: BrowseSpec['like']) => onChange({ like }) };
  const figures = spreads
    .filter(({ mean }) => mean !== null)
    .map(({ column, min, mean, max }) => ({
      label: `Mean ${column}`,
      value: formatNumber(mean),
      detail: `min ${formatNumber(min)}, max ${formatNumber(max)}`,
    }));
  return (
    <>
      {figures.length > 0 && <KeyFigures figures={figures} />}
      {like && similar && (
        <section className={styles.similar} aria-label="More like this" key={similar.fingerprint}>
          <header>
            <p>
              <strong>More like {like.name ?? 'this row'}</strong>{' '}
              {Object.entries(like.values)
                .map(([column, value]) => `${column} ${formatNumber(value)}`)
                .join(', ')}
            </p>
            <Button look="quiet" icon={X} onClick={() => onChange({ like: undefined })}>
              Close
            </Button>
          </header>
          <RowList
            title="Similar rows"
            table={similar}
            columns={shown}
            distance={similar.columns.at(-1)}
            {...list}
          />
        </section>
      )}
      {rows && rows.rowCount > 0 && (
        <RowList key={rows.fingerprint} title="Matching rows" table={rows} columns={shown} {...list} />
      )}
    </>
  );
}
