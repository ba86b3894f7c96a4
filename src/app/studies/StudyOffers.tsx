import { BookOpen, X } from 'lucide-react';
import { useMemo, useState } from 'react';
import { studiesFor, type StudyFit } from '../../sharing/fit-study';
import { openOnTable } from '../../sharing/open-study';
import { Button, IconButton } from '../../ui/Button';
import { Notice } from '../../ui/Notice';
import { MappingDialog } from '../mapping/MappingDialog';
import { attempt } from '../shell/messages';
import { useNotebook, useRuntime, useStoredTables } from '../shell/runtime-context';
import { runTask } from '../shell/tasks';

/** Offers the studies that fit a table for as long as its profile is the last cell, as it is after a drop. */
export function StudyOffers() {
  const last = useNotebook().cells.at(-1);
  const runtime = useRuntime();
  const table = useStoredTables(runtime)?.find(
    ({ record }) => last?.kind === 'profile' && record.name === last.input,
  )?.table;
  const fits = useMemo(() => (table ? studiesFor(table) : []), [table]);
  const [matching, setMatching] = useState<StudyFit>();
  const [declined, decline] = useState<string>();
  if (!table || fits.length === 0 || declined === table.name) return null;

  const open = (fit: StudyFit) =>
    attempt(
      'The study could not be opened',
      runTask('Opening the study', () =>
        openOnTable(runtime, fit, table.rowCount).then(() => scrollTo(0, 0)),
      ),
    );
  const buttons = fits.map((fit) => (
    <Button
      key={fit.study.title}
      look="primary"
      icon={BookOpen}
      title={fit.study.summary}
      onClick={() => (fit.isExact ? open(fit) : setMatching(fit))}
    >
      {fit.study.title}
    </Button>
  ));
  return (
    <>
      <Notice
        actions={[
          ...buttons,
          <IconButton key="decline" label="No study, thanks" icon={X} onClick={() => decline(table.name)} />,
        ]}
      >
        The columns of {table.name} {fits.every(({ isExact }) => isExact) ? 'fit' : 'nearly fit'}{' '}
        {fits.length > 1 ? 'these ready studies' : 'a ready study'}.
      </Notice>
      {matching && (
        <MappingDialog
          {...matching}
          onConfirm={(mapping) => open({ ...matching, mapping })}
          onClose={() => setMatching(undefined)}
        />
      )}
    </>
  );
}
