import { Scope } from '../engine/scope';
import { ROW_ID } from '../engine/table';
import { runUserQuery } from '../engine/user-query';
import { rowsOf, toJson } from '../engine/values';
import { useImportJobs } from './import/jobs';
import { useMessages } from './messages';
import { engine } from './state/engine';
import { runner } from './state/runner';
import { refreshTables } from './state/table-store';

// What the headless runner and the benchmarks cannot read off the page. Files and notebooks go in through the UI.

const automation = {
  isImporting: (): boolean => useImportJobs.getState().length > 0,

  /** Ends the replays and runs the cells that wait for Run, until none can get further. */
  async runAll(): Promise<void> {
    await refreshTables();
    // A cell that learns from a live table stays stale while that has no rows.
    const tried = new Set<string>();
    for (;;) {
      await runner.settled();
      if (runner.finishReplays()) {
        tried.clear();
        continue;
      }
      const stale = [...runner.state.getState().runs].filter(
        ([name, { status }]) => status === 'stale' && !tried.has(name),
      );
      if (stale.length === 0) return;
      for (const [name] of stale) {
        tried.add(name);
        runner.run(name);
      }
    }
  },

  /** Everything that the page is telling the user. */
  report(): { errors: string[]; warnings: string[]; tables: string[] } {
    const runs = [...runner.state.getState().runs];
    const told = (tone: string) =>
      useMessages.getState().flatMap((message) => (message.tone === tone ? message.text : []));
    const failures = runs.flatMap(([name, run]) =>
      run.status === 'failed' ? `${name}: ${run.failure?.message}` : [],
    );
    const doubts = runs.flatMap(
      ([name, { outcome }]) => outcome?.warnings?.map((text) => `${name}: ${text}`) ?? [],
    );
    return {
      errors: [...told('error'), ...failures],
      warnings: [...told('warning'), ...doubts],
      tables: runner.state.getState().tables.map(({ name }) => name),
    };
  },

  /** Runs SQL as a SQL cell would, and hands over its rows as JSON objects, some at a time and joined by commas. */
  async query(sql: string, onRows: (json: string) => Promise<void>): Promise<void> {
    const scope = new Scope(engine);
    try {
      const { relation } = await runUserQuery(scope, sql);
      await scope.batches(`select * exclude (${ROW_ID}) from ${relation}`, (batch) =>
        onRows(rowsOf(batch).map(toJson).join(',\n')),
      );
    } finally {
      await scope.release();
    }
  },
};

Object.assign(window, { lauter: automation });
