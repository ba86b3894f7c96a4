import { memo } from 'react';
import { countOf } from '../../lib/format';
import styles from '../cell-frame/Cell.module.css';
import { CellFrame } from '../cell-frame/CellFrame';
import { CellHeader, CellMenu, FoldButton, type CellPlace } from './CellHeader';
import { RawOptions } from './RawOptions';

interface EditableCellProps extends CellPlace {
  /** Set for a note that heads a section. */
  heading?: string;
  sectionSize?: number;
}

export const EditableCell = memo(function EditableCell({
  heading,
  sectionSize = 0,
  ...place
}: EditableCellProps) {
  const { cell, isFolded } = place;
  const menu = (
    <>
      {heading !== undefined && <FoldButton {...place} subject="section" />}
      <CellMenu {...place} />
    </>
  );
  const summary = isFolded && heading !== undefined && (
    <h2 className={styles.heading}>
      {heading} <small>{countOf(sectionSize, 'cell')}</small>
    </h2>
  );
  const tools = {
    header: <CellHeader {...place} />,
    menu,
    repair: <RawOptions cell={cell} />,
    isFolded,
    summary,
  };
  return <CellFrame cell={cell} tools={tools} />;
});
