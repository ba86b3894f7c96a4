import { KIND_WORDS, requireColumn, requireNumeric } from '../../analysis/columns';
import { requireMagnitudes } from '../../analysis/magnitude';
import { actualSql, indexSql } from '../../analysis/model/sql';
import type { Queries } from '../../engine/queries';
import { isCategorical, isNumeric, type Column, type Table } from '../../engine/table';
import { countOf, formatCount } from '../../lib/format';
import type { Target } from '../../ml/model';
import { DESCRIPTIONS, type Task } from '../../ml/settings';
import type { ModelSpec } from './spec';

const LEAST_ROWS = 5;
const MOST_CLASSES = 500;
/** Whole numbers with no more different values than this are taken as classes. */
const MOST_SCORES = 10;
/** A fraction is rounded unasked only if that leaves no more classes than this. */
const MOST_ROUNDED = 20;

/** The target as the workers take it: its number, or its class number. */
export function targetSql(target: Target, column: Column): string {
  const actual = actualSql(target, column);
  return target.classes.length > 0 ? indexSql(target.classes, actual) : actual;
}

function wantedTask({ task, algorithm }: ModelSpec): Task | undefined {
  if (!algorithm) return task;
  const { label, tasks } = DESCRIPTIONS[algorithm];
  if (task && !tasks.includes(task)) {
    throw new Error(
      `${label} cannot predict ${task === 'regression' ? 'a number' : 'a class'}. Choose another algorithm.`,
    );
  }
  return task ?? (tasks.length === 1 ? tasks[0] : undefined);
}

async function survey(db: Queries, table: Table, actual: string, isNumber: boolean) {
  const figures = isNumber
    ? 'bool_and(actual = round(actual)) as whole, round(max(actual)) - round(min(actual)) + 1 as span'
    : 'true as whole, 0 as span';
  return db.row<{
    known: number;
    varies: boolean;
    first: string;
    roughly: number;
    whole: boolean;
    span: number;
  }>(
    `select count(actual) as known, min(actual) < max(actual) as varies, min(actual)::varchar as first,
       approx_count_distinct(actual) as roughly, ${figures}
     from (select ${actual} as actual from ${table.relation})`,
  );
}

async function classesOf(db: Queries, table: Table, actual: string): Promise<Target['classes']> {
  const rows = await db.rows<{ actual: never }>(
    `select distinct actual from (select ${actual} as actual from ${table.relation})
     where actual is not null order by actual limit ${MOST_CLASSES + 1}`,
  );
  return rows.map(({ actual }) => actual);
}

function oneValue({ name, threshold }: Omit<Target, 'classes'>, value: string): Error {
  if (threshold === undefined) {
    const shown = value.replace(/^(-?\d+)\.0$/, '$1');
    return new Error(
      `"${name}" has only one value (${shown}), so there is nothing to predict. Choose another column, or widen the filter.`,
    );
  }
  return new Error(
    `Every "${name}" is ${value === 'true' ? 'at or above' : 'below'} ${threshold}, so there is only one class. Move the threshold.`,
  );
}

/** Decides between a number and classes, and checks that there is something to learn. */
export async function chooseTarget(db: Queries, table: Table, spec: ModelSpec) {
  if (spec.target === undefined) throw new Error('Choose the column to predict.');
  const { threshold, roundTo } = spec;
  const column = (threshold === undefined && !roundTo ? requireColumn : requireNumeric)(table, spec.target);
  const { name } = column;
  if (!isNumeric(column) && !isCategorical(column)) {
    throw new Error(
      `"${name}" holds ${KIND_WORDS[column.kind]}, which cannot be predicted. Choose a number or a category.`,
    );
  }
  await requireMagnitudes(db, table, [column], 'single');
  const isNumber = isNumeric(column) && threshold === undefined;
  const wanted = wantedTask(spec);
  if (wanted === 'regression' && !isNumber) {
    throw new Error(
      `"${name}" ${threshold === undefined ? 'holds' : 'with a threshold gives'} classes, not numbers. Choose an algorithm and a task for classes.`,
    );
  }

  const source = { name, threshold, roundTo };
  const { known, varies, first, roughly, whole, span } = await survey(
    db,
    table,
    actualSql(source, column),
    isNumber,
  );
  if (known < LEAST_ROWS) {
    throw new Error(
      `"${name}" has a value in only ${countOf(known, 'row')}. A model needs at least ${LEAST_ROWS}, and far more to learn much.`,
    );
  }
  if (!varies) throw oneValue(source, first);

  const notes: string[] = [];
  const isScore =
    (whole || roundTo !== undefined) && roughly <= Math.min(roundTo ? MOST_ROUNDED : MOST_SCORES, known / 2);
  if (wanted === 'regression' || (isNumber && !wanted && !isScore))
    return { target: { ...source, classes: [] }, column, known, notes };
  if (isNumber && !whole && !roundTo && roughly > MOST_ROUNDED) {
    if (span < 2 || span > MOST_ROUNDED) {
      throw new Error(
        `"${name}" is a measurement, not a class. Predict it as a number, round it, or set a threshold.`,
      );
    }
    source.roundTo = 1;
    notes.push(`${name} was rounded to whole numbers to make classes.`);
  }
  const classes = await classesOf(db, table, actualSql(source, column));
  if (classes.length > MOST_CLASSES) {
    throw new Error(
      `"${name}" has more than ${formatCount(MOST_CLASSES)} classes. Group them, or choose another column.`,
    );
  }
  return { target: { ...source, classes }, column, known, notes };
}
