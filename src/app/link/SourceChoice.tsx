import { Upload } from 'lucide-react';
import { useCallback, useEffect, useEffectEvent, useState } from 'react';
import { differences, guessMapping, type Mapping } from '../../analysis/mapping';
import type { Table } from '../../engine/table';
import { countOf, listOf } from '../../lib/format';
import type { TableEntry } from '../../runtime/mounted-tables';
import { fingerprintOf } from '../../sharing/describe-sources';
import type { Source } from '../../sharing/link';
import type { Grant } from '../../sharing/link-runtime';
import { Button } from '../../ui/Button';
import { Select } from '../../ui/fields';
import { FileButton } from '../../ui/FileButton';
import { Hint, Row } from '../../ui/layout';
import { Notice } from '../../ui/Notice';
import { useLoad } from '../../ui/use-load';
import { editorRuntime } from '../browser/editor';
import { addFiles } from '../import/start-jobs';
import { MappingDialog } from '../mapping/MappingDialog';
import { useStoredTables } from '../shell/runtime-context';
import styles from './link.module.css';

type Candidate = Grant & { table: Table };

/** A table with fewer of the wanted columns than this share is not proposed, though it can be chosen. */
const LEAST_FIT = 0.5;

interface SourceChoiceProps {
  source: Source;
  grant: Grant | undefined;
  onChoose: (grant: Grant | undefined) => void;
}

export function SourceChoice({ source, grant, onChoose }: SourceChoiceProps) {
  const entries = useStoredTables(editorRuntime());
  const candidates = candidatesFor(source, entries);
  const [isMatching, setMatching] = useState(false);
  const [awaited, setAwaited] = useState<string>();
  const table = candidates.find(({ record }) => record.id === grant?.record.id)?.table;

  const choose = (candidate: Candidate | undefined) => {
    onChoose(candidate);
    setMatching(candidate !== undefined && differences(source, candidate.mapping).length > 0);
  };
  const best = useLoad(
    useCallback((signal) => bestOf(source, candidatesFor(source, entries), signal), [source, entries]),
  );
  const propose = useEffectEvent((proposed: Candidate | undefined) => {
    const added = candidates.findLast(({ record }) => record.source.fileName === awaited);
    if (added && added.record.id !== grant?.record.id) choose(added);
    else if (!table) onChoose(proposed);
    if (added) setAwaited(undefined);
  });
  useEffect(() => void (best.isLoading || propose(best.data)), [best.isLoading, best.data]);

  return (
    <div className={styles.source} role="group" aria-label={`Data for ${source.name}`}>
      <div>
        <strong>{source.name}</strong>
        <Hint>
          The sender’s has {countOf(source.rowCount, 'row')} and {countOf(source.columns.length, 'column')}:{' '}
          {listOf(
            source.columns.map(({ name }) => name),
            8,
          )}
          .
        </Hint>
      </div>
      <Row>
        {candidates.length > 0 && (
          <Select
            label="Your table"
            value={table && grant?.record.id}
            choices={candidates.map(({ record }) => ({ value: record.id, label: record.name }))}
            onChange={(id) => choose(candidates.find(({ record }) => record.id === id))}
          />
        )}
        <FileButton
          icon={Upload}
          purpose="Data files"
          onFiles={(files) => (setAwaited(files[0]?.name), addFiles(files))}
        >
          Choose the file
        </FileButton>
        {table && (
          <Button look="quiet" onClick={() => setMatching(true)}>
            Match columns
          </Button>
        )}
      </Row>
      {grant && table && <Likeness source={source} table={table} mapping={grant.mapping} />}
      {grant && isMatching && (
        <MappingDialog
          {...grant}
          onConfirm={(mapping) => onChoose({ ...grant, mapping })}
          onClose={() => setMatching(false)}
        />
      )}
    </div>
  );
}

function Likeness({ source, table, mapping }: { source: Source; table: Table; mapping: Mapping }) {
  const same = useLoad(
    useCallback((signal) => hasSameRows(source, table, mapping, signal), [source, table, mapping]),
  );
  const absent = source.columns.flatMap(({ name }, index) => (mapping[index] === undefined ? name : []));
  const renamed = source.columns.flatMap(({ name }, index) =>
    mapping[index] === undefined || mapping[index] === name ? [] : `${mapping[index]} for ${name}`,
  );
  const reading = renamed.length > 0 && ` It takes ${listOf(renamed)}.`;
  if (absent.length > 0)
    return (
      <Notice tone="warning">
        No column of {table.name} stands for {listOf(absent)}.{reading}
      </Notice>
    );
  if (same.isLoading) return <Notice>Comparing it with the sender’s…</Notice>;
  if (same.data)
    return (
      <Notice>
        {table.name} holds the same rows as the sender’s table.{reading}
      </Notice>
    );
  return (
    <Notice tone="warning">
      {table.name} has the columns, but its {countOf(table.rowCount, 'row')} differ from the sender’s, so your
      figures may too.{reading}
    </Notice>
  );
}

function candidatesFor(wanted: Source, entries: TableEntry[] = []): Candidate[] {
  return entries.flatMap(({ record, table }) =>
    table ? { wanted, record, table, mapping: guessMapping(wanted.columns, table.columns) } : [],
  );
}

async function hasSameRows(
  source: Source,
  table: Table,
  mapping: Mapping,
  signal: AbortSignal,
): Promise<boolean> {
  if (table.rowCount !== source.rowCount || mapping.includes(undefined)) return false;
  return (
    (await fingerprintOf(editorRuntime().engine, table, mapping as string[], signal)) === source.fingerprint
  );
}

/** The table with the same rows; else the one with most of the columns, and of those the one of the same name. */
async function bestOf(
  source: Source,
  candidates: Candidate[],
  signal: AbortSignal,
): Promise<Candidate | undefined> {
  const fit = ({ mapping }: Candidate) => mapping.filter(Boolean).length / mapping.length;
  const isNamesake = ({ table }: Candidate) => Number(table.name === source.name);
  const ranked = candidates
    .filter((candidate) => fit(candidate) >= LEAST_FIT || isNamesake(candidate))
    .sort((a, b) => fit(b) - fit(a) || isNamesake(b) - isNamesake(a));
  for (const candidate of ranked)
    if (await hasSameRows(source, candidate.table, candidate.mapping, signal)) return candidate;
  return ranked[0];
}
