import { memo } from 'react';
import { CellFrame } from '../cell-frame/CellFrame';
import { CellHeader, CellMenu, type CellPlace } from './CellHeader';
import { RawOptions } from './RawOptions';

export const EditableCell = memo(function EditableCell(place: CellPlace) {
  const { cell } = place;
  const tools = {
    header: <CellHeader {...place} />,
    menu: <CellMenu {...place} />,
    repair: <RawOptions cell={cell} />,
  };
  return <CellFrame cell={cell} tools={tools} />;
});
