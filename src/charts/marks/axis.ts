import type { LayoutAxis } from 'plotly.js';
import { axisTitled } from '../figure';

/**
 * An axis on which the groups stand at 0, 1, 2 and so on. Plotly's own category axis would merge two labels
 * that are alike once shortened, and read some as numbers or dates.
 */
export function groupAxis(
  title: string,
  labels: readonly string[],
  way: 'along' | 'down' = 'along',
): Partial<LayoutAxis> {
  const [first, last] = [-0.6, labels.length - 0.4];
  return {
    ...axisTitled(title),
    tickvals: labels.map((_, index) => index),
    ticktext: [...labels],
    range: way === 'down' ? [last, first] : [first, last],
    ticks: '',
    ticklabelstandoff: 4,
    // Slanted the other way, the last label would run off the chart and be dropped.
    autotickangles: [0, -45, -90],
    ticklabeloverflow: 'allow',
    showgrid: false,
  };
}
