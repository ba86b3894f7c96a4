import { useMemo } from 'react';
import type { SqlSpec } from '.';
import type { SqlResult } from './run';
import type { ViewProps } from '../contract';
import { CodeEditor } from '../shared/CodeEditor';
import { sqlLanguage } from '../shared/sql-language';
import { useWorkbench } from '../shared/workbench';

export function Controls({ spec, failure, onChange, onRun }: ViewProps<SqlSpec, SqlResult>) {
  const { tables } = useWorkbench();
  const language = useMemo(() => sqlLanguage(tables), [tables]);
  return (
    <CodeEditor
      label="SQL query"
      value={spec.query}
      language={language}
      placeholder="select * from my_table"
      failure={failure}
      onChange={(query) => onChange({ query }, { draft: true })}
      onRun={onRun}
    />
  );
}
