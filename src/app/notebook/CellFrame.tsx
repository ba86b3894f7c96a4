import { memo, Suspense, use } from 'react';
import type { ViewProps } from '../../cells/contract';
import { readCell, type ValidCell } from '../../cells/read-cell';
import { foldName } from '../../engine/table';
import type { Options } from '../../notebook/edits';
import type { Cell } from '../../notebook/schema';
import { classes } from '../../ui/classes';
import { ErrorBoundary } from '../../ui/ErrorBoundary';
import { InTurn } from '../../ui/InTurn';
import { Notice } from '../../ui/Notice';
import { WhenNear } from '../../ui/WhenNear';
import type { CellRun } from '../run/state';
import { changeCell } from '../state/cell-actions';
import { runner, useRunState } from '../state/runner';
import styles from './Cell.module.css';
import { CellHeader, CellMenu, type CellPlace } from './CellHeader';
import { CellStatus } from './CellStatus';
import { Details, Finding } from './Outcome';
import { RawOptions } from './RawOptions';
import { cellElementId } from './reveal';
import { useSighting } from './use-sighting';
import { loadView } from './views';

const NOT_STARTED: CellRun = { status: 'waiting', tables: {} };

/** What every cell has around its own controls and output. */
export const CellFrame = memo(function CellFrame(place: CellPlace) {
  const { cell } = place;
  const read = readCell(cell);
  const run = useRunState(({ runs }) => runs.get(cell.name)) ?? NOT_STARTED;
  const isProse = read.spec && read.kind.isProse;
  const sighting = useSighting(runner, cell.name);
  return (
    <section
      ref={sighting}
      id={cellElementId(cell.name)}
      className={classes(styles.cell, isProse && styles.prose)}
      aria-label={`Cell ${cell.name}`}
      data-status={run.status}
      tabIndex={-1}
    >
      <InTurn>
        {!isProse && <CellHeader {...place} read={read} run={run} />}
        <ErrorBoundary subject="This cell" resetKey={run}>
          {read.spec ? (
            <Suspense>
              <CellBody cell={cell} read={read} run={run} />
            </Suspense>
          ) : (
            <>
              <Notice tone="error">{read.problem}</Notice>
              <RawOptions cell={cell} />
            </>
          )}
        </ErrorBoundary>
        {isProse && <CellMenu {...place} />}
      </InTurn>
    </section>
  );
});

function CellBody({
  cell: { name },
  read: { kind, spec },
  run,
}: {
  cell: Cell;
  read: ValidCell;
  run: CellRun;
}) {
  const { Controls, Output } = use(loadView(kind));
  const inputName = typeof spec.input === 'string' ? foldName(spec.input) : undefined;
  const input = useRunState(({ tables }) => tables.find((table) => foldName(table.name) === inputName));
  const { outcome, preview, tables, status } = run;
  const result = preview ?? outcome?.result;
  const props: ViewProps<Options, unknown> = {
    name,
    spec,
    input,
    result,
    tables: preview === undefined ? tables : {},
    failure: status === 'failed' ? run.failure : undefined,
    onChange: (changes, how) => changeCell(name, changes, how),
    onRun: () => runner.run(name),
  };
  if (kind.isProse) return Controls && <Controls {...props} />;

  const isPreview = preview !== undefined;
  return (
    <>
      {Controls && <Controls {...props} />}
      <CellStatus name={name} run={run} runner={runner} />
      {result !== undefined && (
        <div className={styles.output} data-outdated={status !== 'done' && !isPreview}>
          {outcome && !isPreview && <Finding outcome={outcome} />}
          {Output && (
            <WhenNear>
              <Output {...props} result={result} />
            </WhenNear>
          )}
          {outcome && <Details name={name} outcome={outcome} tables={tables} />}
        </div>
      )}
    </>
  );
}
