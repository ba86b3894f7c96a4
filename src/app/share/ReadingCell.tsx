import { memo, Suspense, use } from 'react';
import { useStore } from 'zustand';
import type { ViewProps } from '../../cells/contract';
import { readCell, type ValidCell } from '../../cells/read-cell';
import { foldName } from '../../engine/table';
import { withOptions, type Options } from '../../notebook/edits';
import type { Cell } from '../../notebook/schema';
import { classes } from '../../ui/classes';
import { ErrorBoundary } from '../../ui/ErrorBoundary';
import { More, Row } from '../../ui/layout';
import { Notice } from '../../ui/Notice';
import { OnPaper } from '../../ui/on-paper';
import { WhenNear } from '../../ui/WhenNear';
import frame from '../notebook/Cell.module.css';
import { CellStatus } from '../notebook/CellStatus';
import { Details, Finding } from '../notebook/Outcome';
import { cellElementId } from '../notebook/reveal';
import { useSighting } from '../notebook/use-sighting';
import { loadView, titleOf } from '../notebook/views';
import { Method } from '../report/Method';
import type { Runner } from '../run/runner';
import styles from './share.module.css';

interface ReadingCellProps {
  cell: Cell;
  runner: Runner;
  /** Gets the cell as the reader has adjusted it. */
  onReplace?: (cell: Cell) => void;
}

/** A cell without the means to edit it: in a link's reading view, and on paper. */
export const ReadingCell = memo(function ReadingCell(props: ReadingCellProps) {
  const { cell, runner } = props;
  const read = readCell(cell);
  const run = useStore(runner.state, ({ runs }) => runs.get(cell.name));
  const isProse = read.spec && read.kind.isProse;
  const sighting = useSighting(runner, cell.name);
  return (
    <section
      ref={sighting}
      id={cellElementId(cell.name)}
      className={classes(frame.cell, isProse && frame.prose)}
      aria-label={`Cell ${cell.name}`}
      data-status={run?.status ?? 'stale'}
      tabIndex={-1}
    >
      {!isProse && <h2 className={styles.heading}>{titleOf(cell)}</h2>}
      <ErrorBoundary subject="This cell" resetKey={run}>
        {read.spec ? (
          <Suspense fallback={<div aria-busy />}>
            <Body {...props} read={read} />
          </Suspense>
        ) : (
          <Notice tone="error">{read.problem}</Notice>
        )}
      </ErrorBoundary>
    </section>
  );
});

function Body({ cell, runner, onReplace, read }: ReadingCellProps & { read: ValidCell }) {
  const { name } = cell;
  const { kind, spec } = read;
  const { Controls, Output, Reading } = use(loadView(kind));
  const isOnPaper = use(OnPaper);
  const run = useStore(runner.state, ({ runs }) => runs.get(name));
  const inputName = typeof spec.input === 'string' ? foldName(spec.input) : undefined;
  const input = useStore(runner.state, ({ tables }) =>
    tables.find((table) => foldName(table.name) === inputName),
  );
  const outcome = isOnPaper && run?.status !== 'done' ? undefined : run?.outcome;
  const props: ViewProps<Options, unknown> = {
    name,
    spec,
    input,
    result: outcome?.result,
    tables: run?.tables ?? {},
    failure: run?.status === 'failed' ? run.failure : undefined,
    onChange(changes, how) {
      const changed = withOptions(cell, changes);
      if (how?.draft) runner.holdDraft(changed, cell);
      onReplace?.(changed);
    },
    onRun: () => runner.run(name),
  };
  if (kind.isProse) return Reading && <Reading {...props} />;
  if (!run)
    return (
      <Row>
        <More label="Settings">
          <Method read={read} />
        </More>
      </Row>
    );

  return (
    <>
      {Reading && !isOnPaper && <Reading {...props} />}
      {isOnPaper ? (
        !outcome && <Notice tone="warning">No result. {run.failure?.message}</Notice>
      ) : (
        <CellStatus name={name} run={run} runner={runner} />
      )}
      {outcome && (
        <div className={frame.output} data-outdated={run.status !== 'done'}>
          <Finding outcome={outcome} />
          {Output && (
            <WhenNear>
              <Output {...props} result={outcome.result} />
            </WhenNear>
          )}
          <Details name={name} outcome={{ ...outcome, suggestions: [] }} tables={run.tables} />
        </div>
      )}
      {isOnPaper ? (
        <Method read={read} tables={runner.state.getState().tables} made={run.tables.rows} />
      ) : (
        Controls &&
        Controls !== Reading && (
          <Row>
            <More label="Settings">
              <Controls {...props} />
            </More>
          </Row>
        )
      )}
    </>
  );
}
