import { useMemo, useState } from 'react';
import { formatCount } from '../lib/format';
import { Button } from '../ui/Button';
import { Dialog } from '../ui/Dialog';
import { Hint, Row } from '../ui/layout';
import { SmallTable } from '../ui/SmallTable';
import type { Figure } from './figure';
import { tableOf } from './figure-table';

const PAGE_ROWS = 200;
const NUMBER = /^-?[\d,.]+(e[+-]\d+)?$/;

/** A chart for those who cannot see it, or who want its exact values. */
export function FigureTableDialog({ figure, onClose }: { figure: Figure; onClose: () => void }) {
  const { headers, rows } = useMemo(() => tableOf(figure), [figure]);
  const [first, setFirst] = useState(0);
  const shown = rows.slice(first, first + PAGE_ROWS);
  const columns = headers.map((header) => ({
    header,
    numeric: shown.every((row) => NUMBER.test(row.get(header) ?? '0')),
    cell: (row: Map<string, string>) => row.get(header),
  }));
  return (
    <Dialog title={figure.title} wide={headers.length > 3} onClose={onClose}>
      <Hint>{figure.description}</Hint>
      <SmallTable key={first} label="Values in the chart" columns={columns} items={shown} />
      {shown.length < rows.length && (
        <Row>
          <Button disabled={first === 0} onClick={() => setFirst(first - PAGE_ROWS)}>
            Previous
          </Button>
          <Button disabled={first + PAGE_ROWS >= rows.length} onClick={() => setFirst(first + PAGE_ROWS)}>
            Next
          </Button>
          <Hint>
            {formatCount(first + 1)} to {formatCount(first + shown.length)} of {formatCount(rows.length)}
          </Hint>
        </Row>
      )}
    </Dialog>
  );
}
