// Cuts the points into groups and stages, and finds the typed or frozen limits of each.
import type { Queries } from '../../engine/queries';
import { ROW_ID, type Relation } from '../../engine/table';
import { reaches } from './places';
import type { Plan } from './plan';
import type { NamedSegment } from './result';
import type { ControlSpec, TypedLimits } from './spec';

const MOST_SEGMENTS = 500;
const FIRST_STAGE = 'Initial';

type Start = Pick<NamedSegment, 'group' | 'stage' | 'start'>;

export const stageName = ({ from, name }: ControlSpec['stages'][number]): string => name || `From ${from}`;

/** A stage starts wherever the column's value changes. */
function startsByColumn(db: Queries, { relation }: Relation): Promise<Start[]> {
  return db.rows<Start>(
    `select group_name as "group", stage, ${ROW_ID} as start from ${relation}
     qualify (group_name, stage) is distinct from lag((group_name, stage)) over (order by ${ROW_ID})
     order by start limit ${MOST_SEGMENTS + 1}`,
  );
}

async function startsByList(db: Queries, plan: Plan, { relation }: Relation): Promise<Start[]> {
  const { stages } = plan.spec;
  const firsts = ['true', ...stages.map(({ from }) => reaches(plan, relation, '>=', from))].map(
    (isReached) => `min(if(${isReached}, ${ROW_ID}, null))`,
  );
  const groups = await db.rows<{ group: string; starts: (number | null)[] }>(
    `select group_name as "group", [${firsts.join(', ')}] as starts from ${relation} as here
     group by group_name limit ${MOST_SEGMENTS + 1}`,
  );
  const names = [stages.length ? FIRST_STAGE : '', ...stages.map(stageName)];
  // Of stages that start at one point, all but the last are empty.
  return groups
    .flatMap(({ group, starts }) =>
      starts.flatMap((start, index) =>
        start === null || starts.includes(start, index + 1) ? [] : { group, stage: names[index]!, start },
      ),
    )
    .sort((a, b) => a.start - b.start);
}

/** The entry that names this group and stage most closely. */
function limitsFor(all: TypedLimits[], group: string, stage: string): TypedLimits | undefined {
  const closeness = (limits: TypedLimits) =>
    2 * Number(limits.group === group) + Number(limits.stage === stage);
  return all
    .filter((limits) => (limits.group ?? group) === group && (limits.stage ?? stage) === stage)
    .sort((a, b) => closeness(b) - closeness(a))[0];
}

export async function findSegments(db: Queries, plan: Plan, points: Relation): Promise<NamedSegment[]> {
  const starts = await (plan.stage ? startsByColumn(db, points) : startsByList(db, plan, points));
  if (starts.length > MOST_SEGMENTS) {
    const culprit = (plan.stage ?? plan.by)?.name;
    throw new Error(
      `"${culprit}" would make more than ${MOST_SEGMENTS} sets of limits. Choose a column with fewer values, or filter the rows.`,
    );
  }
  return starts.map(({ group, stage: name, start }, index) => {
    const earlier = starts.slice(0, index).filter((other) => other.group === group && other.stage === name);
    const stage = earlier.length ? `${name} (${earlier.length + 1})` : name;
    const end = starts[index + 1]?.start ?? points.rowCount;
    const approved = plan.spec.frozen?.approved?.find(
      (one) => (one.group ?? '') === group && (one.stage ?? '') === stage,
    );
    return { group, stage, start, end, approved, given: limitsFor(plan.spec.limits, group, stage) ?? {} };
  });
}
