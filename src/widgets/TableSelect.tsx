import { Select } from '../ui/fields';
import { useWorkbench } from './workbench';

interface TableSelectProps {
  label: string;
  hideLabel?: boolean;
  /** The cell that is choosing, which cannot read its own results. */
  cellName: string;
  ownTables: Partial<Record<string, { name: string }>>;
  value: string | undefined;
  onChange: (name: string) => void;
}

export function TableSelect({ cellName, ownTables, ...select }: TableSelectProps) {
  const own = [cellName, ...Object.values(ownTables).map((table) => table?.name)];
  const names = useWorkbench().tables.map(({ name }) => name);
  const choices = names.filter((name) => !own.includes(name)).map((name) => ({ value: name, label: name }));
  return <Select {...select} choices={choices} />;
}
