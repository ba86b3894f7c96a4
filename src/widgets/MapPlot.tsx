import { Lasso, Plus, X } from 'lucide-react';
import type { Data, PlotSelectionEvent } from 'plotly.js';
import { useMemo, useState } from 'react';
import { polygonOf, type Polygon } from '../analysis/lasso';
import type { Figure } from '../charts/figure';
import { MUTED, withOpacity } from '../charts/palette';
import { Plot } from '../charts/Plot';
import { ident } from '../engine/sql';
import type { Table } from '../engine/table';
import { countOf } from '../lib/format';
import { Button } from '../ui/Button';
import { Row } from '../ui/layout';
import { useWorkbench } from './workbench';

interface MapPlotProps {
  name: string;
  figure: Figure;
  polygon: Polygon | undefined;
  selected: Table | undefined;
  onSelect: (polygon: Polygon | undefined) => void;
}

/** A map with a lasso. The lasso is off until asked for, so that a finger can scroll past the chart. */
export function MapPlot({ name, figure, polygon, selected, onSelect }: MapPlotProps) {
  const { addCell } = useWorkbench();
  const [isDrawing, setDrawing] = useState(false);
  const shown = useMemo((): Figure => {
    const layout = { ...figure.layout, dragmode: isDrawing ? 'lasso' : 'zoom' } as const;
    return { ...figure, layout, data: polygon ? [...figure.data, outlineOf(polygon)] : figure.data };
  }, [figure, polygon, isDrawing]);
  const finish = (event: PlotSelectionEvent | undefined) => {
    const drawn = event?.lassoPoints;
    if (!drawn || drawn.x.length < 3) return;
    setDrawing(false);
    onSelect(polygonOf(drawn.x, drawn.y));
  };
  return (
    <>
      <Plot figure={shown} onSelect={finish} />
      <Row>
        <Button
          icon={Lasso}
          aria-pressed={isDrawing}
          look={isDrawing ? 'primary' : undefined}
          onClick={() => setDrawing(!isDrawing)}
        >
          {isDrawing ? 'Now draw around some points' : 'Select with a lasso'}
        </Button>
        {selected && (
          <Button
            icon={Plus}
            onClick={() => addCell({ kind: 'sql', query: `select * from ${ident(selected.name)}` }, name)}
          >
            Show the {countOf(selected.rowCount, 'selected row')}
          </Button>
        )}
        {polygon && (
          <Button look="quiet" icon={X} onClick={() => onSelect(undefined)}>
            Clear the selection
          </Button>
        )}
      </Row>
    </>
  );
}

function outlineOf(polygon: Polygon): Data {
  const closed = [...polygon, ...polygon.slice(0, 1)];
  return {
    type: 'scatter',
    mode: 'lines',
    x: closed.map(([x]) => x),
    y: closed.map(([, y]) => y),
    line: { color: MUTED, width: 1.5, dash: 'dash' },
    fill: 'toself',
    fillcolor: withOpacity(MUTED, 0.12),
    hoverinfo: 'skip',
    showlegend: false,
  };
}
