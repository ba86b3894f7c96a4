import { Trash2 } from 'lucide-react';
import { useState } from 'react';
import type { TableEntry } from '../../runtime/mounted-tables';
import { Notice } from '../../ui/Notice';
import { RenameDialog } from '../import/RenameDialog';
import { tableActions } from '../import/table-actions';
import { DeleteTableDialog } from './DeleteTableDialog';
import { TableItem } from './TableItem';

export function StoredTableItem({
  entry: { record, table, problem },
  isOpenAtFirst,
}: {
  entry: TableEntry;
  isOpenAtFirst: boolean;
}) {
  const [isDeleting, setDeleting] = useState(false);
  const [isRenaming, setRenaming] = useState(false);
  const actions = [
    ...tableActions(record, () => setRenaming(true)),
    { label: 'Delete', icon: Trash2, danger: true, onSelect: () => setDeleting(true) },
  ];
  return (
    <TableItem name={record.name} table={table} isOpenAtFirst={isOpenAtFirst} moreActions={actions}>
      {problem && <Notice tone="error">{problem}</Notice>}
      {isRenaming && <RenameDialog table={record} onClose={() => setRenaming(false)} />}
      {isDeleting && <DeleteTableDialog table={record} onClose={() => setDeleting(false)} />}
    </TableItem>
  );
}
