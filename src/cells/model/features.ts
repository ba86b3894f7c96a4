import { requireColumn } from '../../analysis/columns';
import { withReasons } from '../../analysis/left-out';
import type { Source } from '../../analysis/model/feed';
import { columnFacts, type ColumnFacts } from '../../engine/column-facts';
import type { Queries } from '../../engine/queries';
import { ident } from '../../engine/sql';
import { isNumeric, isTemporal, type Column, type Table } from '../../engine/table';
import { present } from '../../lib/arrays';
import { listOf } from '../../lib/format';
import type { ColumnPlan } from '../../ml/pipeline/collector';
import { MOST_LEVELS } from '../../ml/pipeline/encoding';
import type { ModelSpec } from './spec';

export interface Feature {
  column: Column;
  kind: ColumnPlan['kind'];
}

/** The values of a category that are told apart on the way in. Training then keeps its own commonest. */
const MOST_VALUES = 4 * MOST_LEVELS;

function whyUnusable({ role, distinct }: ColumnFacts): string | undefined {
  if (role === 'label') return distinct > MOST_VALUES ? 'too many different values' : undefined;
  const reasons: Partial<Record<typeof role, string>> = {
    id: 'id',
    constant: 'one value',
    time: 'a date',
    other: 'not a number or text',
  };
  return reasons[role];
}

/** The columns to learn from, and what the user should know about those left out. */
export async function chooseFeatures(db: Queries, table: Table, spec: ModelSpec, reserved: Column[]) {
  const named = (names: string[]) => names.map((name) => requireColumn(table, name).name);
  const [asked, asText] = [
    spec.features?.length ? named(spec.features) : undefined,
    named(spec.textFeatures),
  ];
  const wanted = asked && new Set([...asked, ...asText]);
  const candidates = await columnFacts(
    db,
    table,
    table.columns.filter(
      ({ name }) => (wanted?.has(name) ?? true) && !reserved.some((other) => other.name === name),
    ),
  );
  const isChosen = (facts: ColumnFacts) =>
    asked !== undefined || asText.includes(facts.name) || !whyUnusable(facts);
  const chosen = candidates.filter(isChosen);
  const leftOut = candidates.filter((facts) => !isChosen(facts));
  const explained = (list: ColumnFacts[]) => withReasons(list, whyUnusable);
  if (chosen.length === 0) {
    throw new Error(
      `There is no column to learn from${leftOut.length ? `: left out are ${explained(leftOut)}` : ''}. Choose some besides the one to predict.`,
    );
  }

  const features = chosen.map(({ name, type, kind, role }): Feature => {
    const column = { name, type, kind };
    if (asText.includes(name) || role === 'text') return { column, kind: 'text' };
    return { column, kind: isNumeric(column) || isTemporal(column) ? 'number' : 'category' };
  });
  const namesOf = (list: ColumnFacts[]) => listOf(list.map(({ name }) => name));
  const isId = ({ role, name }: ColumnFacts) => role === 'id' && !asText.includes(name);
  const [usedIds, leftIds, others] = [
    chosen.filter(isId),
    leftOut.filter(isId),
    leftOut.filter((facts) => !isId(facts)),
  ];
  const crowded = chosen.filter(
    ({ distinct }, at) => features[at]!.kind === 'category' && distinct > MOST_LEVELS,
  );
  return {
    features,
    warnings: present([
      leftIds.length > 0 && `Left out for looking like an id: ${withReasons(leftIds)}.`,
      usedIds.length > 0 &&
        `Used although it looks like an id: ${namesOf(usedIds)}. A model can memorise ids, which tells nothing about new rows.`,
    ]),
    notes: present([
      others.length > 0 && `Left out: ${explained(others)}.`,
      crowded.length > 0 && `Only the ${MOST_LEVELS} commonest values of ${namesOf(crowded)} are told apart.`,
    ]),
  };
}

export async function sourceOf(
  db: Queries,
  table: Table,
  { column, kind }: Feature,
  pairs: boolean,
): Promise<Source> {
  const { name } = column;
  if (kind !== 'category') return { column, plan: kind === 'text' ? { kind, name, pairs } : { kind, name } };
  const rows = await db.rows<{ level: string }>(
    `select level from (select ${ident(name)}::varchar as level from ${table.relation})
     where level is not null group by level order by count(*) desc, level limit ${MOST_VALUES}`,
  );
  return { column, plan: { kind, name, levels: rows.map(({ level }) => level) } };
}
