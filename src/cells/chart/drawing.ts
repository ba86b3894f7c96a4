import { groupName, ONE_GROUP } from '../../charts/marks/groups';
import type { Mark } from '../../charts/marks/mark';
import type { Placed, Split } from '../../charts/marks/split';
import type { Scalar, Scope } from '../../engine/scope';
import type { Relation } from '../../engine/table';
import type { Output } from '../../runtime/contract';
import type { ChartPlan } from './plan';
import type { Summary } from './result';

export interface Request extends ChartPlan {
  db: Scope;
}

export interface Drawing extends Pick<Output, 'tables'> {
  summary: Summary;
  mark: Pick<Mark<unknown>, 'figure' | 'notes'>;
  /** The figures that are drawn. */
  rows: Relation;
}

type Field<Datum> = [type: string, of: (datum: Datum) => Scalar];

/** A mark's data as a table, after the columns `colour` and `facet` if the chart has them. */
export function tableOf<Datum extends Placed>(
  db: Scope,
  { data, split: { colours, panels } }: { data: Datum[]; split: Split },
  fields: Record<string, Field<Datum>>,
): Promise<Relation> {
  const all = Object.entries<Field<Datum>>({
    ...(colours !== ONE_GROUP && { colour: ['varchar', ({ group }) => colours.labels[group]!] }),
    ...(panels !== ONE_GROUP && { facet: ['varchar', ({ panel }) => panels.labels[panel]!] }),
    ...fields,
  });
  return db.records(
    Object.fromEntries(all.map(([name, [type]]) => [name, type])),
    data.map((datum) => Object.fromEntries(all.map(([name, [, of]]) => [name, of(datum)]))),
  );
}

/** Fields that are a datum's own numbers, under the same names. */
export function numbers<Name extends string>(
  ...names: Name[]
): Record<string, Field<Record<Name, number | null>>> {
  return Object.fromEntries(
    names.map((name) => [name, [name === 'count' ? 'bigint' : 'double', (datum) => datum[name]]]),
  );
}

/** Names a datum by its own labels, its colour and its panel. */
export function nameOf({ colours, panels }: Split, { group, panel }: Placed, ...labels: string[]): string {
  return [
    ...labels,
    groupName(colours.name, colours.labels[group]!),
    groupName(panels.name, panels.labels[panel]!),
  ]
    .filter(Boolean)
    .join(', ');
}

/** The first of the lowest and the first of the highest. */
export function extremesOf<Datum>(data: readonly Datum[], of: (datum: Datum) => number): [Datum, Datum] {
  return [data.reduce((a, b) => (of(b) < of(a) ? b : a)), data.reduce((a, b) => (of(b) > of(a) ? b : a))];
}
