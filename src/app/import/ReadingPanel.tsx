import { useEffect, useState } from 'react';
import { TYPE_NAMES } from '../../import/labels';
import type { Member } from '../../import/member';
import { previewTable, type Preview } from '../../import/preview';
import { openFile } from '../../import/reader-pool';
import { messageOf } from '../../lib/abort';
import { countOf } from '../../lib/format';
import { mergeOptions, type ChosenType, type ImportOptions } from '../../storage/import-options';
import type { ImportReport } from '../../storage/import-report';
import type { StoredTable } from '../../storage/records';
import { Button } from '../../ui/Button';
import { TextField } from '../../ui/fields';
import { FileButton } from '../../ui/FileButton';
import { Hint, Row } from '../../ui/layout';
import { Notice } from '../../ui/Notice';
import { Progress } from '../../ui/Progress';
import { editorRuntime } from '../browser/editor';
import styles from './Import.module.css';
import { NoticeText, readAgain } from './NoticeText';
import { originalOf } from './originals';
import { MOST_COLUMNS, PreviewTable } from './PreviewTable';
import { Override, ReadingControls } from './ReadingControls';

interface ReadingProps {
  table: StoredTable;
  report: ImportReport;
}

const opened = new WeakMap<File, Member[]>();

/** The last preview stays up while the next is made. */
function usePreview(file: File, path: string | undefined, options: ImportOptions) {
  const [state, setState] = useState<{ preview?: Preview; error?: string }>({});
  useEffect(() => {
    const superseded = new AbortController();
    const { signal } = superseded;
    const { pool } = editorRuntime();
    const make = async () => {
      const members = opened.get(file) ?? (await openFile(pool, file, signal));
      opened.set(file, members);
      return previewTable(
        pool,
        { member: members.find((member) => member.path === path) ?? members[0]!, options },
        signal,
      );
    };
    make().then(
      (preview) => setState({ preview }),
      (error: unknown) => signal.aborted || setState({ error: messageOf(error) }),
    );
    return () => superseded.abort();
  }, [file, path, options]);
  return state;
}

function ReadingForm({ table, report, file }: ReadingProps & { file: File }) {
  const [options, setOptions] = useState(table.options ?? {});
  const [search, setSearch] = useState('');
  const { preview, error } = usePreview(file, table.source.path, options);
  const addedRows = table.parts.reduce((sum, { rowCount }) => sum + rowCount, 0) - report.rows;
  const setType = (name: string, type: ChosenType | undefined) => {
    const others = Object.entries(options.types ?? {}).filter(([other]) => other !== name);
    const types = type ? [...others, [name, type] as const] : others;
    setOptions({ ...options, types: types.length > 0 ? Object.fromEntries(types) : undefined });
  };
  const chosenTypes = new Map(Object.entries(options.types ?? {}));
  return (
    <>
      <ReadingControls options={options} detected={preview?.detected ?? report} onChange={setOptions} />
      {report.columns.length > MOST_COLUMNS && (
        <Row>
          <TextField label="Find a column" value={search} onChange={setSearch} />
        </Row>
      )}
      {error && <Notice tone="error">{error}</Notice>}
      {!preview && !error && <Progress doing="Reading the first rows" />}
      {preview && (
        <PreviewTable
          preview={preview}
          search={search}
          control={({ name, type }) => (
            <Override
              label={`Type of ${name}`}
              hideLabel
              names={TYPE_NAMES}
              value={chosenTypes.get(name)}
              detected={type}
              onChange={(chosen) => setType(name, chosen)}
            />
          )}
        />
      )}
      {preview?.notices.slice(0, 5).map((notice) => (
        <Notice key={notice.text}>
          <NoticeText notice={notice} take={(offered) => setOptions(mergeOptions(options, offered))} />
        </Notice>
      ))}
      {!!preview?.unreadValues && (
        <Notice tone="warning">
          In the first rows, {countOf(preview.unreadValues, 'value')} cannot be read this way.
        </Notice>
      )}
      {addedRows > 0 && (
        <Notice tone="warning">
          Reading the file again removes the {countOf(addedRows, 'row')} added since. Add those files again
          afterwards.
        </Notice>
      )}
      <Hint>The preview goes by the start of the file. The import checks every row.</Hint>
      <div className={styles.end}>
        <Button onClick={() => setOptions({})}>Detect everything</Button>
        <Button look="primary" disabled={!preview} onClick={() => readAgain(table, file, options)}>
          Read again
        </Button>
      </div>
    </>
  );
}

/** Overrides what was detected, with a preview. */
export function ReadingPanel(props: ReadingProps) {
  const [file, setFile] = useState(() => originalOf(props.table));
  if (file) return <ReadingForm {...props} file={file} />;
  const choose = (
    <FileButton purpose="The table’s file" onFiles={([chosen]) => setFile(chosen)}>
      Choose the file
    </FileButton>
  );
  return (
    <Notice actions={choose}>
      {props.table.source.fileName} was too large to keep a copy of. Choose it again to read it another way.
    </Notice>
  );
}
