import { requireColumn, requireNumeric, requireRows } from '../../analysis/columns';
import { requireMagnitudes } from '../../analysis/magnitude';
import type { Figure } from '../../charts/figure';
import { columnFacts } from '../../engine/column-facts';
import { isTemporal, type Column, type Table } from '../../engine/table';
import type { RunContext } from '../../runtime/context';
import type { Outcome } from '../../runtime/contract';
import { drawBar, drawBox, drawDensity, drawHeatmap, drawHistogram, drawViolin } from './draw-groups';
import { drawHexbin, drawLine, drawPairs, drawScatter } from './draw-relations';
import type { Drawing, Request } from './drawing';
import { isComplete, SLOTS, withColumns, type Slot } from './slots';
import type { ChartSpec, ChartType } from './spec';

const DRAW: Record<ChartType, (request: Request) => Promise<Drawing>> = {
  histogram: drawHistogram,
  density: drawDensity,
  box: drawBox,
  violin: drawViolin,
  bar: drawBar,
  line: drawLine,
  scatter: drawScatter,
  hexbin: drawHexbin,
  heatmap: drawHeatmap,
  pairs: drawPairs,
};

/** These charts take a standard deviation or a correlation of their numbers. */
const SQUARING: ChartType[] = ['density', 'violin', 'bar', 'line', 'scatter', 'hexbin', 'heatmap'];

export async function runChart(
  given: ChartSpec,
  { db, table }: RunContext<Figure>,
): Promise<Outcome<Figure>> {
  const input = requireRows(table(given.input));
  const slots = SLOTS[given.chart];
  const spec = isComplete(given) ? given : withColumns(given, await columnFacts(db, input));
  const columns = Object.fromEntries(slots.map((slot) => [slot.name, columnIn(slot, spec, input)]));
  const squared = slots.flatMap(({ name, takes }) =>
    takes === 'number' && SQUARING.includes(spec.chart) ? (columns[name] ?? []) : [],
  );
  const others = Object.values(columns).filter((column) => column && !squared.includes(column));
  await requireMagnitudes(db, input, squared, 'squares');
  await requireMagnitudes(db, input, others, 'sums');
  const { mark, ...outcome } = await DRAW[spec.chart]({ db, input, spec, ...columns });
  return { ...outcome, notes: mark.notes, result: mark.figure };
}

function columnIn({ name, takes, none }: Slot, spec: ChartSpec, input: Table): Column | undefined {
  const chosen = spec[name];
  if (chosen === undefined) {
    if (none !== undefined) return undefined;
    const wanted = { number: 'columns of numbers', ordered: 'columns of numbers or dates', group: 'columns' }[
      takes
    ];
    throw new Error(`"${input.name}" has too few ${wanted} for this chart. Choose another type of chart.`);
  }
  const column = requireColumn(input, chosen);
  const fits = takes === 'group' || (takes === 'ordered' && isTemporal(column));
  return fits ? column : requireNumeric(input, chosen);
}
