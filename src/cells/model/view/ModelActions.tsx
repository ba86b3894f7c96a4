import { Archive, Check, Download } from 'lucide-react';
import { modelToFile } from '../../../compute/model/job';
import type { NamedModel } from '../../../storage/models';
import { Button } from '../../../ui/Button';
import { download } from '../../../ui/download';
import { Row } from '../../../ui/layout';
import { Notice } from '../../../ui/Notice';
import { useAction } from '../../../ui/use-action';
import { useWorkbench } from '../../../widgets/workbench';

export function useExport({ name, model }: NamedModel) {
  const { pool } = useWorkbench();
  return useAction(async (signal) => {
    const file = await modelToFile({ pool, signal }, model);
    download(file, `${name}.lauter-model`);
  });
}

export function ModelActions(stored: NamedModel) {
  const { storage } = useWorkbench();
  const keep = useAction(() => storage.models.put(stored));
  const save = useExport(stored);
  const error = keep.error ?? save.error;
  return (
    <>
      <Row>
        <Button
          look="quiet"
          icon={keep.state === 'done' ? Check : Archive}
          title="Keeps this fit as it is, for Predict cells in any notebook"
          onClick={() => keep.start()}
        >
          {keep.state === 'done' ? 'Kept' : 'Keep model'}
        </Button>
        <Button look="quiet" icon={Download} disabled={save.state === 'busy'} onClick={() => save.start()}>
          Export model
        </Button>
      </Row>
      {error && <Notice tone="error">{error}</Notice>}
    </>
  );
}
