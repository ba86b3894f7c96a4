import { Archive, Check, Download } from 'lucide-react';
import type { NamedModel } from '../../../storage/models';
import { Button } from '../../../ui/Button';
import { Row } from '../../../ui/layout';
import { Notice } from '../../../ui/Notice';
import { useAction } from '../../../ui/use-action';
import { useModelExport } from '../../../widgets/use-model-export';
import { useWorkbench } from '../../../widgets/workbench';

export function ModelActions(stored: NamedModel) {
  const { storage } = useWorkbench();
  const keep = useAction(() => storage.models.put(stored));
  const save = useModelExport(stored);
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
