import type { PlotMouseEvent } from 'plotly.js';
import { use, useCallback, useState } from 'react';
import { Plot } from '../../../charts/Plot';
import type { Queries } from '../../../engine/queries';
import type { Table } from '../../../engine/table';
import { formatCount } from '../../../lib/format';
import { Button } from '../../../ui/Button';
import { NumberField } from '../../../ui/fields';
import { Hint, Row } from '../../../ui/layout';
import { Notice } from '../../../ui/Notice';
import { OnPaper } from '../../../ui/on-paper';
import { useQuery } from '../../../widgets/workbench';
import { controlFigure } from '../figure/control-figure';
import { drawnPoints, isThinned, spanOf, type Point } from '../figure/drawn';
import type { ControlResult } from '../result';

const ZOOM_FROM = 200;
const LATEST = 100;
export const THINNED = 'The highest and lowest of each stretch are drawn.';

interface ChartViewProps {
  result: ControlResult;
  points: Table | undefined;
  group: string;
  /** One of several: no spread chart and no zoom. */
  isSmall?: boolean;
  onPick: (point: Point) => void;
}

/** Point numbers, both included. A negative `from` counts from the end, and so follows new rows. */
interface Zoom {
  from?: number;
  to?: number;
}

export function ChartView({ result, points, group, isSmall = false, onPick }: ChartViewProps) {
  const [zoom, setZoom] = useState<Zoom>({});
  const whole = spanOf(result.sections.filter((section) => section.group === group));
  const [first, length] = [whole.start, whole.end - whole.start];
  const canZoom = !use(OnPaper) && !isSmall && length > ZOOM_FROM;
  const { from: wanted = 1, to: last = length } = canZoom ? zoom : {};
  const from = Math.max(1, Math.min(length, wanted < 0 ? length + 1 + wanted : wanted));
  const to = Math.max(from, Math.min(length, last));
  const [start, end] = [first + from - 1, first + to];

  const { data, error, isLoading } = useQuery(
    useCallback(
      async (db: Queries) => {
        if (!points) return undefined;
        const drawn = await drawnPoints(db, points, { start, end });
        const sections = result.sections.filter((section) => section.group === group);
        const figure = controlFigure(result.plan, sections, drawn, isSmall);
        if (canZoom) figure.layout = { ...figure.layout, dragmode: 'select', selectdirection: 'h' };
        return { drawn, figure };
      },
      [result, points, group, start, end, isSmall, canZoom],
    ),
  );
  if (error) return <Notice tone="error">{error}</Notice>;
  if (!data) return <div aria-busy={isLoading} />;

  const pick = ({ points: [hit] }: PlotMouseEvent) => {
    const point = data.drawn.find(({ id }) => id === hit?.customdata);
    if (point) onPick(point);
  };
  const zoomTo = (range: number[] | undefined) =>
    range &&
    setZoom({ from: Math.ceil(Math.max(1, Math.min(...range))), to: Math.floor(Math.max(...range)) });
  return (
    <>
      <Plot figure={data.figure} onClick={pick} onSelect={(event) => zoomTo(event?.range?.x)} />
      {!isSmall && isThinned({ start, end }) && (
        <Hint>
          All {formatCount(end - start)} points are checked. {THINNED}
        </Hint>
      )}
      {canZoom && (
        <Row>
          <NumberField
            label="From point"
            whole
            min={1}
            value={from}
            onChange={(from) => setZoom({ ...zoom, from })}
          />
          <NumberField
            label="To point"
            whole
            min={1}
            value={to}
            onChange={(to) => setZoom({ ...zoom, to })}
          />
          <Button onClick={() => setZoom({ from: -LATEST })}>Latest {LATEST}</Button>
          <Button disabled={to - from + 1 === length} onClick={() => setZoom({})}>
            Show all
          </Button>
          <Hint>Drag across the chart to zoom.</Hint>
        </Row>
      )}
    </>
  );
}
