// The checks that every kind of cell must pass. A kind gets them by being in the registry.
import { text } from 'node:stream/consumers';
import { createElement } from 'react';
import { prerenderToNodeStream } from 'react-dom/static';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import * as z from 'zod';
import { Report } from '../../src/app/report/Report';
import { KINDS } from '../../src/cells/registry';
import { readTexts } from '../../src/engine/inline-table';
import { renameTables } from '../../src/runtime/references';
import { packLink, unpackLink } from '../../src/sharing/link';
import { confine, createLinkRuntime } from '../../src/sharing/link-runtime';
import { openLab } from '../support/lab';
import { newEngine, spawn } from '../support/node-host';
import {
  COLUMN_NAMES,
  contentOf,
  expectClearMessage,
  expectReadable,
  expectWellFormed,
  isPlainData,
  mapTexts,
  tableSql,
  watchStages,
} from './battery-support';

vi.mock('../../src/ui/use-colour-scheme', () => ({ useColourScheme: () => 'light' }));

navigator.hardwareConcurrency = 1;
const watch = watchStages(KINDS);
const lab = openLab();
const eachKind = test.for(KINDS.map(({ id }) => id));

/** A kind whose defaults take seconds runs on them once, and otherwise with these. */
const QUICKER = { model: { algorithm: 'forest', trees: 5 }, cluster: { maxK: 3 } };

/** By kind: the cell that a user gets by adding it to the table `batches`, and what that gives. */
const [cells, contents] = [{}, {}];
let batches;

const settle = () => lab.scheduler.settled();

/** Adds one cell of each kind, all on one table, and gives their names. */
async function addAll(input, prefix) {
  const names = {};
  for (const { id } of KINDS)
    names[id] = await lab.cells.add({ kind: id, name: prefix + id, input, ...QUICKER[id] });
  await settle();
  return names;
}

const cellNamed = (name) => lab.notebook.current.cells.find((cell) => cell.name === name);

async function show(...others) {
  lab.setCells(...Object.values(cells), ...others);
  await settle();
}

async function figureOf(name) {
  const { outcome, tables } = lab.runOf(name);
  const { figure } = await lab.kinds.read(cellNamed(name)).kind.stages();
  return figure?.(outcome.result, { db: lab.db, tables });
}

async function expectResult(name) {
  const { status, failure, outcome } = lab.runOf(name);
  expect(status, failure?.message).toBe('done');
  const { finding, warnings = [], notes = [] } = outcome;
  expectReadable(finding, ...warnings, ...notes);
  const figure = await figureOf(name);
  if (figure) expectWellFormed(figure);
}

async function expectResultOrMessage(name) {
  const run = lab.runOf(name);
  if (run.status === 'done') await expectResult(name);
  else expectClearMessage(run, watch.errors.get(name));
}

beforeAll(async () => {
  batches = await lab.addTable('batches', tableSql());
  for (const [id, name] of Object.entries(await addAll('batches', 'first_'))) {
    cells[id] = cellNamed(name);
    contents[id] = await contentOf(lab, name).catch((error) => error);
  }
});

describe('with its defaults', () => {
  eachKind('%s gives a result', async (id) => {
    const name = id in QUICKER ? await lab.cells.add({ kind: id, input: 'batches' }) : cells[id].name;
    if (id in QUICKER) onTestFinished(() => lab.cells.remove(name));
    await settle();
    await expectResult(name);
    if (!lab.kinds.require(id).isProse) expect(lab.runOf(name).outcome.finding).toMatch(/\w/);
  });

  eachKind('%s plans in plain data, and words its finding from the result alone', async (id) => {
    const { name } = cells[id];
    expect(watch.plans.get(name)).toSatisfy(isPlainData);
    const { outcome } = lab.runOf(name);
    expect(outcome).toMatchObject((await lab.kinds.require(id).stages()).finding(outcome.result));
    expect(await figureOf(name)).toSatisfy(isPlainData);
  });
});

describe('in a report', () => {
  let page;
  const errors = [];
  beforeAll(async () => {
    // Outside a browser, React reads a store's first state.
    for (const store of [lab.scheduler.state, lab.notebook.state, lab.tables.state])
      vi.spyOn(store, 'getInitialState').mockImplementation(store.getState);
    const { prelude } = await prerenderToNodeStream(createElement(Report, { runtime: lab }), {
      onError: (error) => void errors.push(error),
      progressiveChunkSize: Infinity,
    });
    page = await text(prelude);
  });

  test('no view throws', () => expect(errors).toEqual([]));

  eachKind('%s stands on paper with its method', (id) => {
    const { label, isProse } = lab.kinds.require(id);
    const section = page
      .split(/<section[^>]* aria-label="Cell /)
      .find((html) => html.startsWith(`${cells[id].name}"`));
    const shown = section.replace(/<[^>]*>/g, '');
    expectReadable(shown);
    expect(shown).not.toContain('No result.');
    if (!isProse) expect(shown).toContain(`Method: ${label}.`);
  });
});

describe('in a link', () => {
  const inLink = {};
  beforeAll(async () => {
    const { name, columns, rowCount } = batches;
    const source = { name, columns, rowCount, fingerprint: '', values: await readTexts(lab.db, batches) };
    const { notebook, sources } = await unpackLink(
      await packLink({ notebook: lab.notebook.current, sources: [source] }),
    );
    const link = createLinkRuntime(
      { engine: newEngine(), storage: lab.storage, spawn, kinds: KINDS },
      notebook,
    );
    await link.mount(sources, []);
    await link.scheduler.settled();
    for (const { id } of KINDS) inLink[id] = await contentOf(link, cells[id].name).catch((error) => error);
    return () => link.close();
  });

  eachKind('%s gives the same', (id) => expect(inLink[id]).toEqual(contents[id]));
});

describe('its references', () => {
  eachKind('%s declares the columns that it picks', (id) => {
    const picked = [];
    mapTexts(lab.kinds.read(cells[id]).spec, (value) => COLUMN_NAMES.includes(value) && picked.push(value));
    expect(lab.kinds.read(cells[id]).references.columns).toEqual(expect.arrayContaining(picked));
  });

  eachKind('%s looks for no column that it has not declared', async (id) => {
    const { properties } = z.toJSONSchema(lab.kinds.require(id).schema, {
      io: 'input',
      unrepresentable: 'any',
    });
    const trials = Object.keys(properties)
      .flatMap((option) => ['nowhere', ['nowhere']].map((value) => ({ ...cells[id], [option]: value })))
      .map((cell, at) => ({ ...cell, name: `trial${at}` }))
      .filter((cell) => {
        const { spec, references } = lab.kinds.read(cell);
        return spec && !references.columns.includes('nowhere');
      });
    await show(...trials);
    for (const cell of trials)
      expect(lab.runOf(cell.name).failure?.message ?? '', JSON.stringify(cell)).not.toContain(
        'no column "nowhere"',
      );
  });
});

const isNumber = (name) => ['gravity', 'temperature', 'rating'].includes(name);
const SPARSE_TABLES = {
  'no rows': { rows: 0 },
  'one row': { rows: 1 },
  'nothing but gaps': { value: (sql) => `if(i < 0, ${sql}, null)` },
  'nothing but NaN': { value: (sql, name) => (isNumber(name) ? `'nan'::double` : sql) },
  'some NaN and infinities': {
    value: (sql, name) => (isNumber(name) ? `coalesce(['nan', 'inf', '-inf'][i + 1]::double, ${sql})` : sql),
  },
};

/** The first cells, turned to another table. Those that read other cells still read the first ones. */
function turnedTo(table, names = COLUMN_NAMES) {
  const turned = renameTables(lab.kinds, { cells: Object.values(cells) }, (name) =>
    name === 'batches' ? table : name,
  );
  // As in a link, each gets stored state of its own.
  return confine(lab.kinds, turned).notebook.cells.map((cell) => ({
    ...mapTexts(cell, (value) => names[COLUMN_NAMES.indexOf(value)] ?? value),
    name: `turned_${cell.kind}`,
  }));
}

describe.for(Object.keys(SPARSE_TABLES))('on a table with %s', (what) => {
  let added;
  beforeAll(async () => {
    lab.setCells(...Object.values(cells));
    await lab.addTable('sparse', tableSql(SPARSE_TABLES[what]));
    await show(...turnedTo('sparse'));
    added = await addAll('sparse', 'added_');
  });

  eachKind('%s gives a result or a clear message', async (id) => {
    await expectResultOrMessage(`turned_${id}`);
    await expectResultOrMessage(added[id]);
  });
});

const AWKWARD_NAMES = {
  'in SQL and markup': [
    'the "time"; --',
    "gravity's <b>%{x}</b>",
    '__proto__',
    'Größe \\ $& 🍺',
    'select',
    'constructor',
  ],
  'like the cells’ own': ['label', 'value', 'x', 'cluster', 'count', 'prediction'],
};

describe.for(Object.keys(AWKWARD_NAMES))('with columns named %s', (what) => {
  beforeAll(async () => {
    const names = AWKWARD_NAMES[what];
    lab.setCells(...Object.values(cells));
    await lab.addTable('order', tableSql({ names }));
    // Here a cell reads the others of its own set, since a model knows its columns by name.
    const turned = turnedTo('order', names).map((cell) =>
      mapTexts(cell, (value) => value.replace(/^first_/, 'turned_')),
    );
    await show(...turned);
  });

  eachKind('%s gives a result', (id) => expectResult(`turned_${id}`));
});

describe('after its input and every cell are renamed', () => {
  beforeAll(async () => {
    await show();
    const provide = (name) => lab.tables.provide([{ ...batches, name }]);
    provide('brews');
    lab.notebook.edit((notebook) =>
      renameTables(lab.kinds, notebook, (name) => (name === 'batches' ? 'brews' : name)),
    );
    for (const { id } of KINDS) lab.cells.rename(cells[id].name, `renamed_${id}`);
    await settle();
  });

  eachKind('%s gives the same', async (id) => {
    const { finding, ...content } = contents[id];
    expect(await contentOf(lab, `renamed_${id}`)).toEqual({
      ...content,
      finding: finding.replaceAll(batches.name, 'brews'),
    });
  });
});

describe('on the same rows afresh, with another number of workers', () => {
  beforeAll(async () => {
    lab.setCells();
    // A new fingerprint, so that nothing is remembered.
    await lab.addTable('batches', tableSql());
    navigator.hardwareConcurrency = 2;
  });

  eachKind('%s can be cancelled, and then gives the same from the same seed', async (id) => {
    const { name } = cells[id];
    let running;
    watch.onRun = (started, promise) => {
      if (started !== name || running) return;
      running = promise;
      lab.scheduler.cancel(name);
    };
    onTestFinished(() => (watch.onRun = undefined));
    const needed = Object.values(cells).filter((other) =>
      lab.kinds.read(cells[id]).references.tables.includes(other.name),
    );
    lab.setCells(...needed, cells[id]);
    await lab.scheduler.settled();
    await running.catch(() => undefined);
    expect(lab.runOf(name)).toMatchObject({ status: 'stale' });
    expect(lab.runOf(name).tables).toEqual({});

    lab.scheduler.run(name);
    await settle();
    expect(await contentOf(lab, name)).toEqual(contents[id]);
  });
});
