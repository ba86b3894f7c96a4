import { Grid } from '../../cells/shared/grid/Grid';
import type { Table } from '../../engine/table';
import { Dialog } from '../../ui/Dialog';

export function RowsDialog({ table, onClose }: { table: Table; onClose: () => void }) {
  return (
    <Dialog title={table.name} wide onClose={onClose}>
      <Grid table={table} mostRows={18} />
    </Dialog>
  );
}
