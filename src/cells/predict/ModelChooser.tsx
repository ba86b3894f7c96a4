import { Download, Trash2, Upload } from 'lucide-react';
import { useEffect, useState } from 'react';
import { modelFromFile } from '../../compute/model/job';
import type { ModelEntry } from '../../storage/records';
import { Button } from '../../ui/Button';
import { Select } from '../../ui/fields';
import { FileButton } from '../../ui/FileButton';
import { Row } from '../../ui/layout';
import { Notice } from '../../ui/Notice';
import { useAction } from '../../ui/use-action';
import type { ViewProps } from '../../widgets/kind';
import { TableSelect } from '../../widgets/TableSelect';
import { useModelExport } from '../../widgets/use-model-export';
import { useWorkbench } from '../../widgets/workbench';
import type { PredictResult } from './result';
import type { PredictSpec } from './spec';

const labelOf = ({ name, savedAt }: ModelEntry) =>
  `${name} (kept ${new Date(savedAt).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' })})`;

export function ModelChooser({
  name,
  spec,
  result,
  tables,
  onChange,
  onRun,
}: ViewProps<PredictSpec, PredictResult>) {
  const { cells, pool, storage } = useWorkbench();
  const cellNames = cells.filter(({ kind }) => kind === 'model').map(({ name }) => name);
  const stored = useStoredModels();
  const options = [
    ...cellNames.map((model) => ({ label: model, model, storedModel: undefined })),
    ...stored.map((entry) => ({ label: labelOf(entry), model: undefined, storedModel: entry.id })),
  ];
  const chosen = options.findIndex(
    ({ model, storedModel }) => model === spec.model && (model || storedModel === spec.storedModel),
  );
  const choose = (model: string | undefined, storedModel: string | undefined) =>
    onChange({ model, storedModel, whatIf: undefined });

  const open = useAction(async (signal, file: File) => {
    const model = await modelFromFile({ pool, signal }, file);
    await storage.models.put({ name: file.name.replace(/\.[^.]*$/, ''), model });
    if (model.id === spec.storedModel) onRun();
    else choose(undefined, model.id);
  });
  return (
    <>
      <Row>
        <Select
          label="Model"
          value={chosen < 0 ? undefined : chosen}
          choices={options.map(({ label }, value) => ({ label, value }))}
          onChange={(index) => choose(options[index]!.model, options[index]!.storedModel)}
        />
        {spec.input === undefined && (
          <TableSelect
            label="Table to score"
            cellName={name}
            ownTables={tables}
            value={undefined}
            onChange={(input) => onChange({ input })}
          />
        )}
        <FileButton look="quiet" icon={Upload} purpose="Model file" onFiles={([file]) => open.start(file!)}>
          Import model
        </FileButton>
        {result && result.model.id === spec.storedModel && (
          <StoredActions {...result} onDeleted={() => choose(undefined, undefined)} />
        )}
      </Row>
      {open.error && <Notice tone="error">{open.error}</Notice>}
    </>
  );
}

function StoredActions({ onDeleted, ...stored }: PredictResult & { onDeleted: () => void }) {
  const { storage } = useWorkbench();
  const save = useModelExport(stored);
  const remove = useAction(async () => {
    if (!confirm(`Delete the model "${stored.name}" from this browser? This cannot be undone.`)) return;
    await storage.models.delete(stored.model.id);
    onDeleted();
  });
  const error = save.error ?? remove.error;
  return (
    <>
      <Button look="quiet" icon={Download} onClick={() => save.start()}>
        Export model
      </Button>
      <Button look="quiet" icon={Trash2} onClick={() => remove.start()}>
        Delete model
      </Button>
      {error && <Notice tone="error">{error}</Notice>}
    </>
  );
}

function useStoredModels(): ModelEntry[] {
  const { models } = useWorkbench().storage;
  const [entries, setEntries] = useState<ModelEntry[]>([]);
  useEffect(() => {
    const load = () => void models.list().then(setEntries, () => setEntries([]));
    load();
    return models.onChange(load);
  }, [models]);
  return entries;
}
