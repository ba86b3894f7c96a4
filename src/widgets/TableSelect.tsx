import { useState } from 'react';
import { foldName } from '../engine/table';
import { countOf } from '../lib/format';
import { matchesSearch } from '../lib/search';
import { Button } from '../ui/Button';
import { Dialog } from '../ui/Dialog';
import { Select } from '../ui/fields';
import { Hint } from '../ui/layout';
import { SearchField } from '../ui/SearchField';
import { SmallTable } from '../ui/SmallTable';
import { useWorkbench } from './workbench';

interface TableSelectProps {
  label: string;
  hideLabel?: boolean;
  /** The cell that is choosing, which cannot read its own results. */
  cellName: string;
  ownTables: Partial<Record<string, { name: string }>>;
  value: string | undefined;
  onChange: (name: string) => void;
}

const SCREENFUL = 20;
const MOST_FOUND = 10;
/** No table has this name. */
const SEARCH = '';

/** Of many tables it lists the notebook's own inputs and the cells' rows. The rest are behind a search. */
export function TableSelect({ cellName, ownTables, onChange, ...select }: TableSelectProps) {
  const { tables, cells } = useWorkbench();
  const [isSearching, setSearching] = useState(false);
  const own = [cellName, ...Object.values(ownTables).map((table) => table?.name)];
  const readable = tables.filter(({ name }) => !own.includes(name));
  const inUse = new Set(
    cells.flatMap(({ name, input }) => (typeof input === 'string' ? [name, input] : name)).map(foldName),
  );
  const listed =
    readable.length <= SCREENFUL ? readable : readable.filter(({ name }) => inUse.has(foldName(name)));
  const choices = listed.map(({ name }) => ({ value: name, label: name }));
  if (listed.length < readable.length) choices.push({ value: SEARCH, label: 'Another table…' });
  return (
    <>
      <Select
        {...select}
        choices={choices}
        onChange={(name) => (name === SEARCH ? setSearching(true) : onChange(name))}
      />
      {isSearching && (
        <TableSearch
          tables={[...readable.filter((table) => !listed.includes(table)), ...listed]}
          onChoose={onChange}
          onClose={() => setSearching(false)}
        />
      )}
    </>
  );
}

interface TableSearchProps {
  tables: { name: string; rowCount: number }[];
  onChoose: (name: string) => void;
  onClose: () => void;
}

function TableSearch({ tables, onChoose, onClose }: TableSearchProps) {
  const [search, setSearch] = useState('');
  const found = tables.filter(({ name }) => matchesSearch(name, search));
  const choose = (name: string | undefined) => name !== undefined && (onClose(), onChoose(name));
  return (
    <Dialog title="Choose a table" onClose={onClose}>
      <SearchField
        label="Find a table"
        value={search}
        onChange={setSearch}
        onSubmit={() => choose(found[0]?.name)}
      />
      <SmallTable
        label="Tables found"
        items={found.slice(0, MOST_FOUND)}
        columns={[
          {
            header: 'Table',
            cell: ({ name }) => (
              <Button look="quiet" onClick={() => choose(name)}>
                {name}
              </Button>
            ),
          },
          { header: 'Size', numeric: true, cell: ({ rowCount }) => countOf(rowCount, 'row') },
        ]}
      />
      {found.length > MOST_FOUND && <Hint>Type to find one of the other {found.length - MOST_FOUND}.</Hint>}
    </Dialog>
  );
}
