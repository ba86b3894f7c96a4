import { EMPTY_LOG } from '../storage/alert-log';
import type { Storage } from '../storage/storage';
import type { CellStorage } from './context';
import type { StoredState } from './contract';
import type { ValidCell } from './registry';

export function storageFor(
  { kind, references }: ValidCell,
  storage: Storage,
  recordOf: CellStorage['recordOf'],
): CellStorage {
  const undeclared = (what: string) =>
    new Error(`A ${kind.label} cell used ${what} that is not among its references.`);
  const idIn = (store: StoredState['store']) => {
    if (references.state?.store !== store) throw undeclared('stored state');
    return references.state.id;
  };
  return {
    async keptModel(id) {
      if (!references.models.includes(id)) throw undeclared('a model');
      return storage.models.get(id);
    },
    stream: () => storage.streams.open(idIn('streams')),
    updateAlertLog: (change) => storage.alertLogs.update(idIn('alertLogs'), (log = EMPTY_LOG) => change(log)),
    recordOf,
    parts: storage.parts,
  };
}
