import { Download, Table2 } from 'lucide-react';
import type { Config, PlotlyHTMLElement, PlotMouseEvent, PlotSelectionEvent } from 'plotly.js';
import { use, useEffect, useEffectEvent, useRef, useState, type ReactNode } from 'react';
import { messageOf } from '../lib/abort';
import { slug } from '../lib/names';
import { IconButton } from '../ui/Button';
import { download } from '../ui/download';
import { Explained } from '../ui/glossary/Explained';
import { Menu } from '../ui/Menu';
import { Notice } from '../ui/Notice';
import { OnPaper } from '../ui/on-paper';
import { useColourScheme } from '../ui/use-colour-scheme';
import { useSeenWidth } from '../ui/use-seen-width';
import { asPlainText, type Figure } from './figure';
import { FigureTableDialog } from './FigureTableDialog';
import { layOut } from './panels';
import styles from './Plot.module.css';
import { themeOf } from './theme';

const CONFIG: Partial<Config> = { displayModeBar: false, showTips: false, doubleClick: 'reset' };

const loadPlotly = async () => (await import('plotly.js-cartesian-dist-min')).default;

/** Marks the time for a profiler, and for the benchmark of the main thread. Observers hear of it before it goes. */
function markDrawing(start: number): void {
  performance.measure('drawing', { start });
  performance.clearMeasures('drawing');
}

interface PlotProps {
  /** Keep it the same object between renders (`useMemo`), or it is drawn again. */
  figure: Figure;
  /** Strings in the event are escaped: look the point up by `curveNumber` and `pointIndex`. */
  onClick?: (event: PlotMouseEvent) => void;
  onSelect?: (event: PlotSelectionEvent | undefined) => void;
}

/** Draws a figure once it is near the viewport, and again when it, its width or the theme changes. */
export function Plot({ figure, onClick, onSelect }: PlotProps) {
  const canvas = useRef<HTMLDivElement>(null);
  const room = useSeenWidth(canvas);
  const isOnPaper = use(OnPaper);
  const width = isOnPaper ? room : room && Math.max(room, figure.leastWidth ?? 0);
  const scheme = useColourScheme();
  const [failure, setFailure] = useState<string>();
  const [drawn, setDrawn] = useState<Figure>();
  const [showsTable, setShowsTable] = useState(false);
  const { height } = layOut(figure, width);
  const click = useEffectEvent((event: PlotMouseEvent) => onClick?.(event));
  const select = useEffectEvent((event: PlotSelectionEvent | undefined) => onSelect?.(event));

  useEffect(() => {
    const element = canvas.current;
    if (!element || !width) return;
    let isCurrent = true;
    const draw = async () => {
      const Plotly = await loadPlotly();
      if (!isCurrent) return;
      const layout = { ...themeOf(element), ...asPlainText(layOut(figure, width).layout), width, height };
      const plot = await Plotly.react(element, asPlainText(figure.data), layout, CONFIG);
      if (!isCurrent) return;
      listen(plot, click, select);
      setFailure(undefined);
      setDrawn(figure);
    };
    const start = performance.now();
    void draw()
      .catch((error: unknown) => isCurrent && setFailure(messageOf(error)))
      .finally(() => markDrawing(start));
    return () => void (isCurrent = false);
  }, [figure, width, height, scheme]);

  useEffect(() => {
    const element = canvas.current;
    return () => {
      if (element?.hasChildNodes()) void loadPlotly().then((Plotly) => Plotly.purge(element));
    };
  }, []);

  const save = async (format: 'png' | 'svg') => {
    if (!canvas.current) return;
    const options = { format, width: Math.max(width, 640), height, scale: format === 'png' ? 2 : 1 };
    download(await (await loadPlotly()).toImage(canvas.current, options), `${slug(figure.title)}.${format}`);
  };

  return (
    <figure className={styles.figure}>
      <figcaption className={styles.caption}>
        <span>
          <Explained text={figure.title} />
        </span>
        <IconButton label="View as a table" icon={Table2} onClick={() => setShowsTable(true)} />
        <Menu
          label={`Download the chart: ${figure.title}`}
          icon={Download}
          items={[
            { label: 'PNG image', onSelect: () => void save('png') },
            { label: 'SVG drawing', onSelect: () => void save('svg') },
          ]}
        />
      </figcaption>
      {failure && <Notice tone="error">The chart could not be drawn: {failure}</Notice>}
      <div
        ref={canvas}
        className={styles.canvas}
        style={width > room ? { minHeight: height, overflowX: 'auto' } : { height }}
        tabIndex={width > room ? 0 : undefined}
        role="img"
        aria-label={figure.description}
        aria-busy={width > 0 && drawn !== figure && !failure}
      />
      {showsTable && <FigureTableDialog figure={figure} onClose={() => setShowsTable(false)} />}
    </figure>
  );
}

function listen(
  plot: PlotlyHTMLElement,
  click: NonNullable<PlotProps['onClick']>,
  select: NonNullable<PlotProps['onSelect']>,
) {
  for (const event of ['plotly_click', 'plotly_selected']) plot.removeAllListeners(event);
  plot.on('plotly_click', click);
  plot.on('plotly_selected', select);
}

/** Charts side by side where there is room, and stacked where there is not. */
export function PlotRow({ children }: { children: ReactNode }) {
  return <div className={styles.row}>{children}</div>;
}
