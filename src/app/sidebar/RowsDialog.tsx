import type { Table } from '../../engine/table';
import { Dialog } from '../../ui/Dialog';
import { Grid } from '../../widgets/grid/Grid';

export function RowsDialog({ table, onClose }: { table: Table; onClose: () => void }) {
  return (
    <Dialog title={table.name} wide onClose={onClose}>
      <Grid table={table} mostRows={18} />
    </Dialog>
  );
}
