import { SAMPLES } from '../../studies/samples';
import { Button } from '../../ui/Button';
import { loadEditor } from '../browser/load-editor';
import { attempt } from '../shell/messages';
import { runTask } from '../shell/tasks';

function start(): void {
  const opening = runTask('Making the sample', async () =>
    (await import('../../sharing/open-study')).openSample(await loadEditor(), SAMPLES[0]!),
  );
  attempt('The sample could not be opened', opening);
}

export function SampleButton() {
  return (
    <Button look="quiet" onClick={start}>
      Or try a sample
    </Button>
  );
}
