import { SAMPLES } from '../../studies/samples';
import { Button } from '../../ui/Button';
import { attempt } from '../messages';
import { runTask } from '../tasks';

function start(): void {
  const opening = runTask('Making the sample', async () =>
    (await import('./open-sample')).openSample(SAMPLES[0]!),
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
