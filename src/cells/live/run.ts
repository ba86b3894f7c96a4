import { LATEST_ROWS, readLatest } from '../../analysis/latest-rows';
import { withoutTypes } from '../../engine/empty-columns';
import { ROW_ID, type Relation, type Table } from '../../engine/table';
import type { Rules } from '../../import/precedent';
import { hashOf } from '../../lib/hash';
import { FileFeed } from '../../live/file-feed';
import { Replay } from '../../live/replay';
import type { RunContext } from '../../runtime/context';
import type { Output } from '../../runtime/contract';
import type { FilesPlan, LivePlan, ReplayPlan } from './plan';
import { replayedRows } from './replay-rows';
import type { LiveResult } from './result';

type Context = RunContext<LiveResult>;

const WATCHED = { folder: 'directory', file: 'file', drop: undefined } as const;

const seriesOf = ({ live, fingerprint }: Table): string => live?.series ?? fingerprint;

async function runReplay(plan: ReplayPlan, { db, follow }: Context): Promise<Output<LiveResult>> {
  const { input, order } = plan;
  const feed = follow(['replay', seriesOf(input), order?.name], () => new Replay());
  feed.configure(input.rowCount, plan.rowsPerSecond);
  const { series } = feed;
  const count = Math.min(feed.status.getState().rows, input.rowCount);
  const rows = await replayedRows(db, input, count, order);
  return {
    rows,
    live: { series, onlyGrows: !input.live },
    dependsOn: `${series} ${count}`,
    result: { plan, arrived: count, feed, latest: await readLatest(db, rows.relation, rows.columns, count) },
  };
}

async function afterInput(
  { db }: Context,
  input: Table,
  received: Relation,
  { precedent }: Rules,
): Promise<Relation> {
  const { next } = await db.row<{ next: number }>(
    `select coalesce(max(${ROW_ID}) + 1, 0) as next from ${input.relation}`,
  );
  const later = `select * replace (${ROW_ID} + ${next} as ${ROW_ID}) from ${received.relation}`;
  const empty = precedent.columns.flatMap(({ name, isEmpty }) => (isEmpty ? name : []));
  return db.view(
    `select ${withoutTypes(empty)} from ${input.relation} union all by name ${later}`,
    input.rowCount + received.rowCount,
  );
}

async function runFiles(plan: FilesPlan, context: Context): Promise<Output<LiveResult>> {
  const { input, rules } = plan;
  const { db, name, pool, storage } = context;
  const store = storage.stream();
  const { id } = store;
  const feed = context.follow(['files', id], (engine) => new FileFeed(store, { engine, pool }));
  const { stream, sql } = await feed.open({
    name,
    rules,
    watches: WATCHED[plan.source],
    pollSeconds: plan.pollSeconds,
  });
  const received = await db.view(sql, stream.rowCount);
  const rows = plan.includeInput ? await afterInput(context, input, received, rules) : received;
  const newest = `(from ${received.relation} where ${ROW_ID} >= ${stream.rowCount - LATEST_ROWS})`;
  return {
    rows,
    live: {
      series: hashOf([id, stream.series, plan.includeInput && seriesOf(input)]),
      onlyGrows: !(plan.includeInput && input.live),
    },
    dependsOn: `${stream.series} ${stream.rowCount}`,
    result: {
      plan,
      arrived: stream.rowCount,
      feed,
      latest: await readLatest(db, newest, received.columns, rows.rowCount),
    },
  };
}

export const run = (plan: LivePlan, context: Context): Promise<Output<LiveResult>> =>
  plan.source === 'replay' ? runReplay(plan, context) : runFiles(plan, context);
