import { useState } from 'react';
import type { Column, Table } from '../../engine/table';
import type { ViewProps } from '../../widgets/kind';
import type { PrepareResult } from './result';
import type { PrepareSpec } from './spec';

/** What a step's controls choose from. */
export interface Source {
  columns: Column[];
  /** Rows to count for a histogram or a list of values, when there are any to read. */
  table: Table | undefined;
}

/** The source of each step. A failed run has no result, so the columns of the last good one stay on offer. */
export function useSources({
  input,
  result,
  tables,
}: ViewProps<PrepareSpec, PrepareResult>): (index: number) => Source {
  const [known, setKnown] = useState(result);
  if (result && result !== known) setKnown(result);
  return (index) => {
    const stage = index === 0 ? input : (known?.stages[index]?.input ?? known?.output ?? input);
    return { columns: stage?.columns ?? [], table: tables.rows ? stage : input };
  };
}
