import { Plus } from 'lucide-react';
import { isGravityLog } from '../../brewing/gravity-log';
import { findColumn, type Column } from '../../engine/table';
import type { Suggestion } from '../../runtime/contract';
import { Button } from '../../ui/Button';
import { Row } from '../../ui/layout';
import { useWorkbench, type Workbench } from '../../widgets/workbench';

/** The notebook's own models and approved limits, each offered until a cell puts it to use on these rows. */
function stepsFor(input: string, columns: Column[], { cells, tables }: Workbench): Suggestion[] {
  const isAlike = (name: unknown) => {
    const theirs = tables.find((table) => table.name === name)?.columns ?? [];
    return theirs.filter((column) => findColumn({ columns }, column.name)).length > theirs.length / 2;
  };
  const readers = cells.filter((cell) => cell.input === input);
  const models = cells.filter(
    ({ kind, name, input }) =>
      kind === 'model' && isAlike(input) && !readers.some(({ model }) => model === name),
  );
  const charts = cells.filter(
    ({ kind, frozen, value }) =>
      kind === 'control' &&
      frozen &&
      findColumn({ columns }, String(value)) &&
      !readers.some((reader) => reader.kind === 'control' && reader.value === value),
  );
  const lacks = (kind: string) => !readers.some((reader) => reader.kind === kind);
  return [
    ...models.map(({ name }) => ({
      label: `Score with ${name}`,
      cell: { kind: 'predict' as const, input, model: name },
    })),
    ...charts.map(({ name, title, baseline, exclusions, ...chart }) => ({
      label: `Judge by the limits of ${name}`,
      cell: {
        order: undefined,
        subgroup: undefined,
        period: undefined,
        ...chart,
        kind: 'control' as const,
        input,
      },
    })),
    ...(isGravityLog(columns) && lacks('fermentation')
      ? [{ label: 'Follow the fermentation', cell: { kind: 'fermentation' as const, input } }]
      : []),
    ...(lacks('alerts') ? [{ label: 'Set alerts', cell: { kind: 'alerts' as const, input } }] : []),
  ];
}

export function NextSteps({ name, columns }: { name: string; columns: Column[] }) {
  const workbench = useWorkbench();
  const steps = stepsFor(name, columns, workbench);
  if (steps.length === 0) return null;
  return (
    <Row>
      {steps.map(({ label, cell }) => (
        <Button key={label} icon={Plus} onClick={() => workbench.addCell(cell, name)}>
          {label}
        </Button>
      ))}
    </Row>
  );
}
