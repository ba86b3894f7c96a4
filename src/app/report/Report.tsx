import { readCell } from '../../cells/read-cell';
import { WorkbenchContext } from '../../cells/shared/workbench';
import { foldName } from '../../engine/table';
import { countOf, listOf } from '../../lib/format';
import { OnPaper } from '../../ui/on-paper';
import { cellElementId } from '../notebook/reveal';
import { titleOf } from '../notebook/views';
import { ReadingCell } from '../share/ReadingCell';
import type { Session } from '../share/session';
import { sourceNames } from '../sources/source-names';
import styles from './Report.module.css';

const when = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long', timeStyle: 'short' });

export function Report({ notebook, engine, runner }: Session) {
  const { tables, runs } = runner.state.getState();
  const { title, cells } = notebook;
  const made = [...runs.values()].flatMap((run) => Object.values(run.tables));
  const stored = tables.filter((table) => !made.includes(table));
  const read = sourceNames(
    notebook,
    stored.map(({ name }) => name),
  ).map(foldName);
  const sources = stored
    .filter(({ name }) => read.includes(foldName(name)))
    .map(
      ({ name, rowCount, columns }) =>
        `${name} (${countOf(rowCount, 'row')}, ${countOf(columns.length, 'column')})`,
    );
  const analyses = cells.filter((cell) => !readCell(cell).kind?.isProse);

  return (
    <OnPaper value={true}>
      <WorkbenchContext value={{ engine, tables, cells, addCell: () => undefined }}>
        <header className={styles.head}>
          <h1>{title}</h1>
          <p>
            Made with Lauter on {when.format()}
            {sources.length > 0 && `, from ${listOf(sources, Infinity)}`}.
          </p>
        </header>
        {analyses.length > 1 && (
          <nav className={styles.findings} aria-label="Findings">
            <h2>Findings</h2>
            <ol>
              {analyses.map((cell) => {
                const run = runs.get(cell.name);
                return (
                  <li key={cell.name}>
                    <a href={`#${encodeURIComponent(cellElementId(cell.name))}`}>{titleOf(cell)}.</a>{' '}
                    {run?.status === 'done' ? run.outcome?.finding : 'No result.'}
                  </li>
                );
              })}
            </ol>
          </nav>
        )}
        {cells.map((cell) => (
          <ReadingCell key={cell.name} cell={cell} runner={runner} />
        ))}
      </WorkbenchContext>
    </OnPaper>
  );
}
