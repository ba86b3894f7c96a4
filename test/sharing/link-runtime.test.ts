import { expect, onTestFinished, test } from 'vitest';
import * as z from 'zod';
import { KINDS } from '../../src/cells/registry';
import { Queries } from '../../src/engine/queries';
import { parseNotebook } from '../../src/notebook/schema';
import { createLinkRuntime } from '../../src/sharing/link-runtime';
import { openLab } from '../support/lab';
import { newEngine, spawn } from '../support/node-host';

/** A kind that nobody has thought of in a link. */
const kindThat = (id, use, state) => ({
  id,
  label: id,
  schema: z.object({}),
  references: () => ({ state }),
  stages: async () => ({
    plan: () => null,
    run: async (_plan, { storage }) => ({ result: await use(storage) }),
    finding: () => ({ finding: '' }),
  }),
});
const kinds = [
  ...KINDS,
  kindThat('undeclared', (storage) => storage.updateAlertLog((log) => log)),
  kindThat('reads_stream', (storage) => storage.stream().get(), {
    store: 'streams',
    id: 'mine',
    option: 'stream',
  }),
  kindThat('reads_log', (storage) => storage.updateAlertLog((log) => log), {
    store: 'alertLogs',
    id: 'mine',
    option: 'log',
  }),
];

const editor = openLab({ kinds });
await editor.addTable('lab', 'select 100 as ibu');
await editor.addTable('secret', 'select 1 as code');
const alerts = {
  name: 'alarms',
  kind: 'alerts',
  input: 'lab',
  log: 'mine',
  thresholds: [{ column: 'ibu', value: 50 }],
};
const total = { name: 'total', kind: 'sql', query: 'select sum(ibu) as ibu from lab' };

async function openLink(...cells) {
  const options = { engine: newEngine(), storage: editor.storage, spawn, kinds };
  const link = createLinkRuntime(options, parseNotebook({ version: 1, cells }));
  onTestFinished(() => link.close());
  await link.mount([{ name: 'lab', columns: [{ name: 'ibu', type: 'BIGINT' }], values: [['60', '70']] }], []);
  await link.scheduler.settled();
  return { ...link, runOf: (name) => link.scheduler.state.getState().runs.get(name) };
}

test('two runtimes run side by side, each on its own tables and logs', async () => {
  const peek = { name: 'peek', kind: 'sql', query: "from query_table('sec' || 'ret')" };
  const [link] = await Promise.all([openLink(total, alerts, peek), editor.run(total, alerts)]);

  expect(await editor.rows('from total')).toEqual([{ ibu: 100 }]);
  expect(await new Queries(link.engine).rows('from total')).toEqual([{ ibu: 130 }]);
  expect(link.runOf('peek').status).toBe('failed');
  expect(link.runOf('alarms').tables.rows.rowCount).toBe(2);
  expect((await editor.storage.alertLogs.get('mine')).alerts).toHaveLength(1);
});

test('no kind reaches the reader’s stored state from a link, whatever it declares', async () => {
  await editor.run(alerts);
  const live = { name: 'arrivals', kind: 'live', input: 'lab', source: 'folder', stream: 'mine' };
  const link = await openLink(live, { kind: 'undeclared' }, { kind: 'reads_stream' }, { kind: 'reads_log' });

  expect(link.notebook.current.cells[0]).toEqual({
    name: 'arrivals',
    kind: 'live',
    input: 'lab',
    source: 'replay',
  });
  expect(link.notices).toEqual([expect.stringContaining('replays its input')]);
  expect(link.runOf('undeclared').failure.message).toContain('not among its references');
  expect(link.runOf('reads_stream').failure.message).toContain('A link cannot take files');
  expect(link.runOf('reads_log').outcome.result.alerts).toEqual([]);
});
