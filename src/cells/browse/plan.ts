import { requireColumn, requireNumeric } from '../../analysis/columns';
import { conditionsSql, type Condition } from '../../analysis/condition';
import { requireMagnitudes } from '../../analysis/magnitude';
import { columnFacts } from '../../engine/column-facts';
import type { Column, Table } from '../../engine/table';
import type { PlanContext } from '../../runtime/context';
import { pickFacets, pickLabel } from './facets';
import type { BrowseSpec, Example } from './spec';

/** For the rows that are most like an example. */
export interface Search {
  like: Example;
  /** The example's value in each of its columns. */
  axes: { column: Column; value: number }[];
  count: number;
}

export interface BrowsePlan {
  input: Table;
  label: string | undefined;
  facets: Condition[];
  /** The SQL of each facet that has something chosen. */
  tests: string[];
  /** The label's column, and those of the facets. */
  columns: Column[];
  search: Search | undefined;
}

export async function plan(spec: BrowseSpec, { db, table }: PlanContext): Promise<BrowsePlan> {
  const input = table(spec.input);
  const label = spec.label ? requireColumn(input, spec.label).name : pickLabel(await columnFacts(db, input));
  const facets = spec.facets ?? pickFacets(await columnFacts(db, input), label);
  const faceted = facets.map(({ column }) => requireColumn(input, column));
  const columns = [...new Set([...(label ? [requireColumn(input, label)] : []), ...faceted])];
  const tests = conditionsSql(input, facets);
  const { like, neighbours: count } = spec;
  const axes = Object.entries(like?.values ?? {}).map(([name, value]) => ({
    column: requireNumeric(input, name),
    value,
  }));
  await requireMagnitudes(
    db,
    input,
    axes.map(({ column }) => column),
    'squares',
  );
  return { input, label, facets, tests, columns, search: like && { like, axes, count } };
}
