import { mappedColumns, type Mapping, type Wanted } from '../analysis/mapping';
import { readableIdent } from '../engine/sql';
import { foldName, type Table } from '../engine/table';
import { uniqueName } from '../lib/names';
import type { Cell, Notebook } from '../notebook/schema';
import { renameCell, renameTables } from '../runtime/references';
import type { KindRegistry } from '../runtime/registry';

/** A stored table that stands for one that a notebook expects. */
export interface Binding {
  wanted: Wanted;
  table: Pick<Table, 'name' | 'columns'>;
  mapping: Mapping;
}

/**
 * Makes a notebook from elsewhere read this browser's tables. Where a table's columns differ from the
 * wanted ones, a SQL cell at the top renames them, so the rest of the notebook stays as it was written.
 */
export function fitNotebook(
  kinds: KindRegistry,
  original: Notebook,
  bindings: Binding[],
  storedNames: string[],
): Notebook {
  const sourceNames = bindings.map(({ wanted }) => wanted.name);
  const taken = [...storedNames, ...sourceNames, ...original.cells.map(({ name }) => name)];
  const freshName = (stem: string) => {
    taken.push(uniqueName(stem, taken));
    return taken.at(-1)!;
  };

  // A cell would hide a table of its own name.
  const hiding = original.cells.filter((cell) =>
    bindings.some(({ table }) => foldName(table.name) === foldName(cell.name)),
  );
  const notebook = hiding.reduce(
    (renamed, { name }) => renameCell(kinds, renamed, name, freshName(name), sourceNames),
    original,
  );

  const adapters: Cell[] = [];
  const newNames = new Map(
    bindings.map((binding) => {
      const adapter = isExact(binding)
        ? undefined
        : adapterOf(binding, freshName(`${binding.wanted.name}_matched`));
      if (adapter) adapters.push(adapter);
      return [foldName(binding.wanted.name), (adapter ?? binding.table).name];
    }),
  );
  const { cells } = renameTables(kinds, notebook, (table) => newNames.get(foldName(table)) ?? table);
  const imports =
    notebook.imports &&
    Object.fromEntries(
      bindings.flatMap(({ wanted, table }) => {
        const choices = notebook.imports?.[wanted.name];
        return choices === undefined ? [] : [[table.name, choices]];
      }),
    );
  return { ...notebook, ...(imports && { imports }), cells: [...adapters, ...cells] };
}

const isExact = ({ wanted, table, mapping }: Binding): boolean =>
  wanted.columns.length === table.columns.length &&
  wanted.columns.every(({ name }, index) => name === mapping[index] && name === table.columns[index]!.name);

function adapterOf({ wanted, table, mapping }: Binding, name: string): Cell {
  const query = `select\n  ${mappedColumns(wanted, mapping).join(',\n  ')}\nfrom ${readableIdent(table.name)}`;
  return { name, kind: 'sql', title: `The columns of ${table.name}, as this notebook names them`, query };
}
