import { useEffect, useMemo } from 'react';
import { sectionsOf } from '../../notebook/sections';
import { loadFolds, setFolded, useFolds } from '../shell/folds';
import { onReveal } from '../shell/reveal';
import { useNotebook, useRuntime } from '../shell/runtime-context';
import { EditableCell } from './EditableCell';

/** The cells that no folded section hides. Hidden ones still run. */
export function CellList() {
  const { notebook } = useRuntime();
  const { id } = notebook;
  const { cells } = useNotebook();
  const folded = useFolds((folds) => folds.folded);
  const sections = useMemo(() => sectionsOf(cells), [cells]);
  const hidden = new Set([...folded].flatMap((name) => sections.get(name)?.cells ?? []));

  useEffect(() => void (id && loadFolds(id)), [id]);
  // A cell that was just added is not among these sections yet, so they are found afresh.
  useEffect(
    () =>
      onReveal((name) => {
        const around = [...sectionsOf(notebook.current.cells)].flatMap(([note, section]) =>
          section.cells.includes(name) ? note : [],
        );
        setFolded([name, ...around], false);
      }),
    [notebook],
  );

  return cells.map((cell, index) => {
    const section = sections.get(cell.name);
    return (
      !hidden.has(cell.name) && (
        <EditableCell
          key={cell.name}
          cell={cell}
          isFirst={index === 0}
          isLast={index === cells.length - 1}
          isFolded={folded.has(cell.name)}
          heading={section?.heading}
          sectionSize={section?.cells.length}
        />
      )
    );
  });
}
