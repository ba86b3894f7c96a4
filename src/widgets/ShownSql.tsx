import { Code } from 'lucide-react';
import { Button } from '../ui/Button';
import { More, Row } from '../ui/layout';
import { CodeEditor } from './CodeEditor';
import { sqlLanguage } from './sql-language';
import { useWorkbench } from './workbench';

const LANGUAGE = sqlLanguage([]);

/** The last thing in a `Row`: the SQL behind a cell, to read or to take over as a SQL cell. */
export function ShownSql({ cellName, sql }: { cellName: string; sql: string }) {
  const { addCell } = useWorkbench();
  return (
    <More label="SQL">
      <CodeEditor label="The SQL of this cell" value={sql} language={LANGUAGE} />
      <Row>
        <Button icon={Code} onClick={() => addCell({ kind: 'sql', query: sql }, cellName)}>
          Copy to a SQL cell
        </Button>
      </Row>
    </More>
  );
}
