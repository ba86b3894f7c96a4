import { Progress } from '../../ui/Progress';
import { useImportJobs } from './jobs';

export function ImportProgress() {
  return useImportJobs().map(({ file, controller }, index) => (
    <Progress key={index} doing={`Reading ${file.name}`} onCancel={() => controller.abort()} />
  ));
}
