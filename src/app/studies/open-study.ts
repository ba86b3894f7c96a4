import { nextTask } from '../../lib/next-task';
import { sampleOf } from '../../studies/samples';
import { STUDY_SOURCE, studyNotebook } from '../../studies/notebook';
import type { Study } from '../../studies/study';
import { adoptNotebook, bindAs } from '../sources/adopt';
import { fitNotebook } from '../sources/fit-notebook';
import { storeInline } from '../sources/store-inline';
import { createNotebook, currentNotebook, editNotebook } from '../state/notebook-store';
import { runner } from '../state/runner';
import { storedNames } from '../state/table-store';
import { bindingOf, mappedNames, type StudyFit } from './fit';

/** On a table up to this size, choosing a study is consent enough for its costly cells. */
const MOST_ROWS_TO_RUN_ALL = 100_000;

export async function openOnSample(study: Study): Promise<void> {
  const { id, name, make } = sampleOf(study.sample);
  const table = await storeInline(name, await make(), id);
  const notebook = await studyNotebook(study, { columns: Object.keys(study.columns) });
  await adoptNotebook(notebook, [bindAs(STUDY_SOURCE, table)]);
  runner.runAll();
  scrollTo(0, 0);
}

export async function openOnTable(fit: StudyFit, rowCount: number): Promise<void> {
  const written = await studyNotebook(fit.study, { tableName: fit.table.name, columns: mappedNames(fit) });
  const notebook = fitNotebook(written, [bindingOf(fit)], storedNames());
  // Checking every cell and drawing the page are too long for one task.
  await nextTask();
  // A notebook that holds only the profile of the dropped file is not worth keeping apart.
  if (currentNotebook().cells.length > 1) await createNotebook(notebook);
  else editNotebook((current) => ({ ...current, ...notebook }));
  if (rowCount <= MOST_ROWS_TO_RUN_ALL) runner.runAll();
  scrollTo(0, 0);
}
