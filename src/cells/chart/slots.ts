import { measuresOf, type ColumnFacts } from '../../engine/column-facts';
import { findColumn, isNumeric, isTemporal, type Column } from '../../engine/table';
import type { ChartSpec, ChartType } from './spec';

export type SlotName = 'x' | 'y' | 'value' | 'colour' | 'facet' | 'label';

/** What a chart does with one of its column options. */
export interface Slot {
  name: SlotName;
  label: string;
  takes: keyof typeof TAKES;
  /** What leaving it empty is called, if it may be. */
  none?: string;
}

export const TAKES = {
  number: isNumeric,
  ordered: (column: Column) => isNumeric(column) || isTemporal(column),
  group: () => true,
} satisfies Record<string, (column: Column) => boolean>;

const colour: Slot = { name: 'colour', label: 'Colour by', takes: 'group', none: 'None' };
const facet: Slot = { name: 'facet', label: 'A panel for each', takes: 'group', none: 'None' };
const measure: Slot = { name: 'y', label: 'Measure', takes: 'number', none: 'Number of rows' };
const shade: Slot = { ...measure, name: 'value', label: 'Colour by' };
const across: Slot = { name: 'x', label: 'Across', takes: 'number' };
const up: Slot = { name: 'y', label: 'Up', takes: 'number' };
const distribution = [{ ...across, label: 'Column' }, colour, facet];
const spread: Slot[] = [
  { ...up, label: 'Column' },
  { name: 'x', label: 'Group by', takes: 'group', none: 'None' },
  colour,
  facet,
];

export const SLOTS: Record<ChartType, Slot[]> = {
  histogram: distribution,
  density: distribution,
  box: spread,
  violin: spread,
  bar: [{ name: 'x', label: 'Group by', takes: 'group' }, measure, colour, facet],
  line: [{ ...across, takes: 'ordered' }, measure, colour, facet],
  scatter: [
    across,
    up,
    colour,
    facet,
    { name: 'label', label: 'Name points by', takes: 'group', none: 'Row number' },
  ],
  hexbin: [across, up, shade, facet],
  heatmap: [{ ...across, takes: 'group' }, { ...up, takes: 'group' }, shade, facet],
  pairs: [colour],
};

const PAIRS_AT_FIRST = 4;

/** The table's columns that suit a slot, best first. */
function candidates(takes: Slot['takes'], facts: ColumnFacts[]): string[] {
  const withRole = (role: ColumnFacts['role']) => facts.filter((column) => column.role === role);
  const measures = [...withRole('measure'), ...measuresOf(facts)];
  const best = {
    number: measures,
    ordered: [...withRole('time'), ...withRole('category'), ...measures],
    group: [...withRole('category'), ...withRole('label')],
  }[takes];
  return [...best, ...facts].filter(TAKES[takes]).map(({ name }) => name);
}

/** Whether it names every column that its chart needs. */
export const isComplete = (spec: ChartSpec): boolean =>
  spec.chart === 'pairs'
    ? spec.columns.length > 0
    : SLOTS[spec.chart].every(({ name, none }) => (spec[name] ?? none) !== undefined);

/** The spec with a sensible column wherever its chart needs one and has none. */
export function withColumns(spec: ChartSpec, facts: ColumnFacts[]): ChartSpec {
  const filled = { ...spec };
  for (const { name, takes, none } of SLOTS[spec.chart]) {
    if (none !== undefined) continue;
    filled[name] ??= candidates(takes, facts).find((column) => column !== filled.x && column !== filled.y);
  }
  if (spec.chart !== 'pairs' || spec.columns.length > 0) return filled;
  return {
    ...filled,
    columns: measuresOf(facts)
      .slice(0, PAIRS_AT_FIRST)
      .map(({ name }) => name),
  };
}

/** The options for another type of chart, which goes on showing the same columns where it can. */
export function switchChart(spec: ChartSpec, chart: ChartType, facts: ColumnFacts[]): Partial<ChartSpec> {
  const before = withColumns(spec, facts);
  const axes = (type: ChartType) => SLOTS[type].filter(({ name }) => name === 'x' || name === 'y');
  const next: Partial<ChartSpec> = { chart, x: undefined, y: undefined, bins: undefined };
  // The column going up is what a chart is about, so it is placed first.
  const upFirst = (slots: Slot[]) => [...slots].sort((a, b) => b.name.localeCompare(a.name));
  const isSameShape = axes(chart).length === axes(spec.chart).length;
  for (const { name, takes, none } of upFirst(axes(chart))) {
    const kept = upFirst(axes(spec.chart))
      .filter((slot) => slot.takes === takes)
      .flatMap((slot) => before[slot.name] ?? []);
    const mayStayEmpty = none !== undefined && takes === 'number' && chart === 'bar';
    const offered = mayStayEmpty ? (isSameShape ? kept : []) : [...kept, ...candidates(takes, facts)];
    next[name] = offered.find((column) => column !== next.y && findColumn({ columns: facts }, column));
  }
  return next;
}

/** A histogram, or bars where there are no numbers. */
export function firstChart(facts: ColumnFacts[]): Partial<ChartSpec> {
  const takes = measuresOf(facts).length > 0 ? 'number' : 'group';
  return { chart: takes === 'number' ? 'histogram' : 'bar', x: candidates(takes, facts)[0] };
}
