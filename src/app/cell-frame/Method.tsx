import { foldName, type Table } from '../../engine/table';
import { countOf, listOf } from '../../lib/format';
import type { ValidCell } from '../../runtime/registry';
import { useWorkbench } from '../../widgets/workbench';
import styles from './Cell.module.css';

interface MethodProps {
  read: ValidCell;
  made?: Table;
}

/** What is needed to repeat a cell: its tables and every option, with the defaults and the seed filled in. */
export function Method({ read: { kind, spec, references }, made }: MethodProps) {
  const { tables } = useWorkbench();
  const reads = references.tables;
  const { input, query, ...options } = spec;
  const counted = (name: string) => {
    const table = tables.find((candidate) => foldName(candidate.name) === foldName(name));
    return table ? `${name} (${countOf(table.rowCount, 'row')})` : name;
  };
  const settings = describe(options);
  return (
    <div className={styles.method}>
      <p>
        <strong>Method: {kind.label}.</strong>{' '}
        {reads.length > 0 && `Reads ${listOf(reads.map(counted), Infinity)}. `}
        {made && `Makes ${counted(made.name)}. `}
        {settings && `Settings: ${settings}.`}
      </p>
      {typeof query === 'string' && <pre>{query}</pre>}
    </div>
  );
}

const isUnset = (value: unknown): boolean =>
  value === undefined ||
  value === '' ||
  (typeof value === 'object' && value !== null && Object.keys(value).length === 0);

function describe(value: unknown, isNested = false): string {
  if (Array.isArray(value)) return value.map((item) => describe(item, true)).join(', ');
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value !== 'object' || value === null) return String(value);
  const members = Object.entries(value).flatMap(([key, member]) =>
    isUnset(member)
      ? []
      : `${key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)}: ${describe(member, true)}`,
  );
  return isNested ? `(${members.join('; ')})` : members.join('; ');
}
