import { modelToFile } from '../compute/model/job';
import type { NamedModel } from '../storage/models';
import { download } from '../ui/download';
import { useAction } from '../ui/use-action';
import { useWorkbench } from './workbench';

export function useModelExport({ name, model }: NamedModel) {
  const { pool } = useWorkbench();
  return useAction(async (signal) => {
    const file = await modelToFile({ pool, signal }, model);
    download(file, `${name}.lauter-model`);
  });
}
