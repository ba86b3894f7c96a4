import type { Layout, LayoutAxis } from 'plotly.js';
import type { Figure } from './figure';

// How a figure makes do with the width that it gets.

const NARROW = 560;
const LEGEND = { margins: 90, keyWidth: 45, letterWidth: 6.5, lineHeight: 19 };

/** The least width at which so many slanted labels stand apart, each in a column of `columnWidth`. */
export const widthFor = (labels: number, columnWidth = 19): number => 130 + columnWidth * labels;

/** Long names often differ only at their ends, so it is the middle that goes. */
function withoutMiddle(label: string, most: number): string {
  const end = Math.floor(most / 3);
  return label.length > most ? `${label.slice(0, most - end - 1)}…${label.slice(-end)}` : label;
}

function withShortLabels(axis: Partial<LayoutAxis> | undefined, most: number) {
  const shorten = (label: string) => (label.includes('\n') ? label : withoutMiddle(label, most));
  return axis?.ticktext ? { ...axis, ticktext: (axis.ticktext as string[]).map(shorten) } : { ...axis };
}

/** The height of the legend's lines after its first, which would otherwise be taken from the plot. */
function legendOverflow({ data, layout }: Figure, width: number): number {
  if (!layout?.showlegend) return 0;
  const listed = (data as { name?: string; showlegend?: boolean }[]).filter(({ showlegend }) => showlegend);
  const longest = Math.max(0, ...listed.map(({ name = '' }) => name.length));
  const inLine = Math.floor((width - LEGEND.margins) / (LEGEND.keyWidth + LEGEND.letterWidth * longest));
  return LEGEND.lineHeight * Math.max(0, Math.ceil(listed.length / Math.max(1, inLine)) - 1);
}

/** The figure's own layout with labels that suit this width, and the height that its legend adds. */
export function fitted(figure: Figure, width: number): { layout: Partial<Layout>; extraHeight: number } {
  const { layout = {} } = figure;
  return {
    layout: {
      ...layout,
      xaxis: withShortLabels(layout.xaxis, 28),
      yaxis: withShortLabels(layout.yaxis, width < NARROW ? 22 : 44),
    },
    extraHeight: width && legendOverflow(figure, width),
  };
}
