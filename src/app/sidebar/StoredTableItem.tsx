import { Trash2 } from 'lucide-react';
import { useState } from 'react';
import type { TableEntry } from '../../runtime/mounted-tables';
import { ConfirmDialog } from '../../ui/Dialog';
import { Notice } from '../../ui/Notice';
import { RenameDialog } from '../import/RenameDialog';
import { tableActions } from '../import/table-actions';
import { attempt } from '../shell/messages';
import { useRuntime } from '../shell/runtime-context';
import { TableItem } from './TableItem';

export function StoredTableItem({
  entry: { record, table, problem },
  isOpenAtFirst,
}: {
  entry: TableEntry;
  isOpenAtFirst: boolean;
}) {
  const { tables } = useRuntime();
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
      {isDeleting && (
        <ConfirmDialog
          title={`Delete ${record.name}?`}
          action="Delete the table"
          onConfirm={() => attempt('The table could not be deleted', tables.remove(record))}
          onClose={() => setDeleting(false)}
        >
          <p>
            It leaves this browser, for every notebook that reads it. Your file {record.source.fileName} is
            not touched.
          </p>
        </ConfirmDialog>
      )}
    </TableItem>
  );
}
