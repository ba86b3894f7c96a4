import { formatCount, formatFixed } from '../../../lib/format';
import type { Study } from '../../../stats/control/study';
import { SmallTable, type SmallColumn } from '../../../ui/SmallTable';
import { figuresOf } from '../freeze';
import { INDEX_NAMES } from '../names';
import type { ApprovedFigures } from '../spec';

type Line = ApprovedFigures & { label: string };

/** The figures that were approved, above those of other values. */
export function ApprovedCapability({
  approved,
  label,
  study,
}: {
  approved: ApprovedFigures;
  label: string;
  study: Study;
}) {
  const lines = [
    { label: 'Approved', ...approved },
    { label, ...figuresOf(study) },
  ];
  const indices = (Object.keys(INDEX_NAMES) as (keyof typeof INDEX_NAMES)[]).filter((index) =>
    lines.some((line) => line[index] !== undefined),
  );
  const columns: SmallColumn<Line>[] = [
    { header: 'Capability', cell: ({ label }) => label },
    { header: 'Values', numeric: true, cell: ({ n }) => formatCount(n) },
    ...indices.map((index) => ({
      header: INDEX_NAMES[index],
      numeric: true,
      cell: (line: Line) => formatFixed(line[index], 3),
    })),
  ];
  return <SmallTable label="Approved and present capability" columns={columns} items={lines} />;
}
