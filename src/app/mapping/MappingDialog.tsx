import { useState } from 'react';
import { KIND_WORDS } from '../../analysis/columns';
import { differences, isLikeType, type Mapping } from '../../analysis/mapping';
import { kindOfType } from '../../engine/table';
import { listOf } from '../../lib/format';
import type { Binding } from '../../sharing/fit-notebook';
import { Button } from '../../ui/Button';
import { Dialog } from '../../ui/Dialog';
import { Select } from '../../ui/fields';
import { Hint } from '../../ui/layout';
import { Notice } from '../../ui/Notice';
import { SmallTable } from '../../ui/SmallTable';

interface MappingDialogProps extends Binding {
  onConfirm: (mapping: Mapping) => void;
  onClose: () => void;
}

/** Lets the user say which of their columns stands for each one that a notebook expects. */
export function MappingDialog({ wanted, table, mapping: guess, onConfirm, onClose }: MappingDialogProps) {
  const [mapping, setMapping] = useState(guess);
  const doubtful = differences(wanted, guess);
  const rows = wanted.columns
    .map((column, index) => ({
      ...column,
      index,
      own: table.columns.find(({ name }) => name === mapping[index]),
    }))
    .sort((a, b) => Number(doubtful.includes(b.name)) - Number(doubtful.includes(a.name)));
  const absent = rows.flatMap(({ name, own }) => (own ? [] : name));
  const unlike = rows.flatMap(({ type, own }) =>
    own && !isLikeType(type, own.type)
      ? `${own.name} holds ${KIND_WORDS[own.kind]}, where the notebook expects ${KIND_WORDS[kindOfType(type)]}.`
      : [],
  );
  const choices = [
    { value: undefined, label: 'Not in my table' },
    ...table.columns.map(({ name }) => ({ value: name, label: name })),
  ];

  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button
        look="primary"
        disabled={absent.length === rows.length}
        onClick={() => (onClose(), onConfirm(mapping))}
      >
        Use these columns
      </Button>
    </>
  );
  return (
    <Dialog title="Match your columns" actions={actions} onClose={onClose}>
      <p>
        Say which column of {table.name} stands for each one that the notebook expects. Your table is not
        changed.
      </p>
      <SmallTable
        label="Columns"
        items={rows}
        columns={[
          { header: 'The notebook expects', cell: ({ name }) => name },
          {
            header: 'Your column',
            cell: ({ name, index }) => (
              <Select<string | undefined>
                label={`Column for ${name}`}
                hideLabel
                value={mapping[index]}
                choices={choices}
                onChange={(own) => setMapping(mapping.with(index, own))}
              />
            ),
          },
        ]}
      />
      {unlike.length > 0 && <Notice tone="warning">{unlike.join('\n')}</Notice>}
      {absent.length > 0 && <Hint>Cells that use {listOf(absent)} will not run.</Hint>}
    </Dialog>
  );
}
