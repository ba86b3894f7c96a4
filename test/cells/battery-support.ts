import { expect, vi } from 'vitest';
import { QueryError } from '../../src/engine/errors';
import { Queries } from '../../src/engine/queries';
import { ident } from '../../src/engine/sql';
import { ROW_ID } from '../../src/engine/table';

/** One small table in which every kind finds something to do. */
const COLUMNS = {
  time: `timestamp '2024-03-01' + to_hours(6 * i)`,
  gravity: 'round(1.010 + 0.04 / (1 + exp((i - 12) / 3)), 4)::double',
  temperature: 'round(19 + sin(i * 7), 2)',
  style: `['Ale', 'Lager', 'Stout'][i % 3 + 1]`,
  review: `['A lovely, fresh and wonderful beer', 'Quite a dull and disappointing glass'][i % 2 + 1]
    || ' that we poured at the back of the tap room on day ' || i`,
  rating: 'round(4 - i % 2 + cos(i * 5) / 2, 2)',
};
export const COLUMN_NAMES = Object.keys(COLUMNS);

export function tableSql({ rows = 40, names = COLUMN_NAMES, value = undefined } = {}) {
  const columns = Object.entries(COLUMNS).map(
    ([name, sql], at) => `${value?.(sql, name) ?? sql} as ${ident(names[at])}`,
  );
  return `select ${columns.join(', ')} from range(${rows}) as numbers(i)`;
}

/** Every text within some options, changed. */
export const mapTexts = (options, change) =>
  JSON.parse(JSON.stringify(options), (_key, value) => (typeof value === 'string' ? change(value) : value));

/** Notes each cell's plan and error, which the runtime does not keep, and lets a test act once a run has begun. */
export function watchStages(kinds) {
  const watch = { plans: new Map(), errors: new Map(), onRun: undefined };
  const noting = async (name, stage) => {
    watch.errors.delete(name);
    try {
      return await stage();
    } catch (error) {
      watch.errors.set(name, error);
      throw error;
    }
  };
  for (const kind of kinds) {
    const load = kind.stages;
    vi.spyOn(kind, 'stages').mockImplementation(async () => {
      const stages = await load();
      return {
        ...stages,
        plan: (spec, context) => noting(context.name, () => stages.plan(spec, context)),
        run(plan, context) {
          watch.plans.set(context.name, plan);
          const running = noting(context.name, () => stages.run(plan, context));
          watch.onRun?.(context.name, running);
          return running;
        },
      };
    });
  }
  return watch;
}

const LEAK = /\b(NaN|undefined|Infinity)\b|\[object /;

export function expectReadable(...texts) {
  for (const text of texts) expect(text).not.toMatch(LEAK);
}

/** A message that was written for the user is a plain `Error`, in whole sentences. */
export function expectClearMessage({ failure, status }, error) {
  expectReadable(failure.message);
  expect(failure.message).toMatch(/\.$/);
  if (status === 'blocked') return;
  expect(error, failure.message).not.toBeInstanceOf(QueryError);
  expect(error?.name, failure.message).toBe('Error');
}

export function expectWellFormed({ title, description, data }) {
  expect([title, description]).toEqual([expect.stringMatching(/\S/), expect.stringMatching(/\S/)]);
  expectReadable(title, description);
  for (const { type, x, y } of data) {
    if (x && y && !['heatmap', 'box'].includes(type)) expect(x).toHaveLength(y.length);
  }
}

/** Objects, lists, typed arrays and scalars: no function, and no instance of a class. */
export function isPlainData(value) {
  if (typeof value !== 'object' || value === null) return typeof value !== 'function';
  if (ArrayBuffer.isView(value)) return true;
  const isPlain = Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value));
  return isPlain && Object.values(value).every(isPlainData);
}

/** What a cell found and made, free of the names of relations. */
export async function contentOf({ engine, scheduler, notebook, kinds }, name) {
  const { status, failure, outcome, tables } = scheduler.state.getState().runs.get(name);
  expect(status, failure?.message).toBe('done');
  const { state } = kinds.read(notebook.current.cells.find((cell) => cell.name === name)).references;
  const rows = {};
  // Stored state holds the time of day.
  for (const [what, { relation }] of state ? [] : Object.entries(tables))
    rows[what] = await new Queries(engine).rows(`from ${relation} order by ${ROW_ID}`);
  return { finding: outcome.finding, verdict: outcome.verdict, rows };
}
