import { countOf, formatCount } from '../../lib/format';
import { Replay } from '../../live/replay';
import type { Outcome, RunContext } from '../contract';
import { readLatest, type Latest } from './latest';
import { replayedRows } from './replay-rows';
import type { LiveSpec } from './spec';

export interface LiveResult {
  /** The view shows its state, and starts and pauses it. */
  feed: Replay;
  latest: Latest;
}

export async function runLive(spec: LiveSpec, context: RunContext<LiveResult>): Promise<Outcome<LiveResult>> {
  const { db } = context;
  const input = context.table(spec.input);
  const key = ['replay', input.live?.series ?? input.fingerprint, spec.order];
  const feed = context.keep(key, ({ refresh }) => new Replay(refresh));
  feed.configure(input.rowCount, spec.rowsPerSecond);
  const { series } = feed;
  const count = Math.min(feed.status.getState().rows, input.rowCount);
  const rows = await replayedRows(db, input, count, spec.order);
  const all = `${countOf(input.rowCount, 'row')} of ${input.name}`;
  return {
    finding:
      count === 0 ? `Press Start to replay the ${all}.` : `Replayed ${formatCount(count)} of the ${all}.`,
    rows,
    live: { series, onlyGrows: !input.live },
    dependsOn: `${series} ${count}`,
    result: { feed, latest: await readLatest(db, rows.relation, rows.columns, count) },
  };
}
