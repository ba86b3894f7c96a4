import { Lock } from 'lucide-react';
import { useState } from 'react';
import { isTemporal } from '../../../engine/table';
import { Button } from '../../../ui/Button';
import { Dialog } from '../../../ui/Dialog';
import { TextField } from '../../../ui/fields';
import { Notice } from '../../../ui/Notice';
import { frozenOptions } from '../freeze';
import { labelColumn } from '../plan';
import { isUnstable, type OutputProps } from '../result';

/** Swedish writes the local date as YYYY-MM-DD. */
const today = () => new Date().toLocaleDateString('sv');

export function Freeze({ result, failure, onChange }: OutputProps) {
  const [approvedBy, setApprovedBy] = useState<string>();
  const close = () => setApprovedBy(undefined);
  const freeze = () => {
    onChange(frozenOptions(result, { on: today(), approvedBy: approvedBy?.trim() || undefined }));
    close();
  };
  const label = labelColumn(result.plan);
  const goesByPosition = result.plan.spec.stages.length > 0 && !(label && isTemporal(label));
  const actions = (
    <>
      <Button onClick={close}>Cancel</Button>
      <Button look="primary" onClick={freeze}>
        Freeze
      </Button>
    </>
  );
  return (
    <>
      <Button icon={Lock} disabled={failure !== undefined} onClick={() => setApprovedBy('')}>
        Freeze limits
      </Button>
      {approvedBy !== undefined && (
        <Dialog title="Freeze these limits" actions={actions} onClose={close}>
          <p>
            They are written into the notebook{result.plan.capability && ', with the capability'}. New rows,
            or another file, are then judged against them and can no longer move them.
          </p>
          {isUnstable(result.sections) && (
            <Notice tone="warning">
              This chart is not stable. Make sure that its baseline holds no point with a known cause.
            </Notice>
          )}
          {goesByPosition && (
            <Notice tone="warning">
              The stages start at a batch or a point number. A file whose numbers start again will be judged
              against the first stage, so order by a date if you can.
            </Notice>
          )}
          <TextField label="Approved by" placeholder="optional" value={approvedBy} onChange={setApprovedBy} />
        </Dialog>
      )}
    </>
  );
}
