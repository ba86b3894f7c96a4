import { LATEST_ROWS, readLatest, type Latest } from '../../analysis/latest-rows';
import { withoutTypes } from '../../engine/empty-columns';
import { ROW_ID, type Relation, type Table } from '../../engine/table';
import { rulesToStream, type Rules } from '../../import/precedent';
import { countOf, formatCount } from '../../lib/format';
import { hashOf } from '../../lib/hash';
import { FileFeed } from '../../live/file-feed';
import { Replay } from '../../live/replay';
import type { RunContext } from '../../runtime/context';
import type { Outcome } from '../../runtime/contract';
import { replayedRows } from './replay-rows';
import type { LiveSpec } from './spec';

export interface LiveResult {
  /** The view shows its state, and starts and pauses it. */
  feed: Replay | FileFeed;
  latest: Latest;
}

type Context = RunContext<LiveResult>;

const WATCHED = { folder: 'directory', file: 'file', drop: undefined, replay: undefined } as const;

const seriesOf = ({ live, fingerprint }: Table): string => live?.series ?? fingerprint;

async function runReplay(
  spec: LiveSpec,
  input: Table,
  { db, follow }: Context,
): Promise<Outcome<LiveResult>> {
  const feed = follow(['replay', seriesOf(input), spec.order], () => new Replay());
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

async function runFiles(spec: LiveSpec, input: Table, context: Context): Promise<Outcome<LiveResult>> {
  const { db, name, pool, storage } = context;
  const store = storage.stream();
  const { id } = store;
  const feed = context.follow(['files', id], (engine) => new FileFeed(store, { engine, pool }));
  const rules = rulesToStream(storage.recordOf(input) ?? {}, input.columns);
  const { stream, sql } = await feed.open({
    name,
    rules,
    watches: WATCHED[spec.source],
    pollSeconds: spec.pollSeconds,
  });
  const received = await db.view(sql, stream.rowCount);
  const rows = spec.includeInput ? await afterInput(context, input, received, rules) : received;
  const newest = `(from ${received.relation} where ${ROW_ID} >= ${stream.rowCount - LATEST_ROWS})`;
  const arrived =
    stream.rowCount === 0 ? 'No rows have arrived yet' : `Received ${countOf(stream.rowCount, 'row')}`;
  return {
    finding: spec.includeInput
      ? `${arrived}, after the ${countOf(input.rowCount, 'row')} of ${input.name}.`
      : `${arrived}.`,
    rows,
    live: {
      series: hashOf([id, stream.series, spec.includeInput && seriesOf(input)]),
      onlyGrows: !(spec.includeInput && input.live),
    },
    dependsOn: `${stream.series} ${stream.rowCount}`,
    result: { feed, latest: await readLatest(db, newest, received.columns, rows.rowCount) },
  };
}

export function runLive(spec: LiveSpec, context: Context): Promise<Outcome<LiveResult>> {
  return (spec.source === 'replay' ? runReplay : runFiles)(spec, context.table(spec.input), context);
}
