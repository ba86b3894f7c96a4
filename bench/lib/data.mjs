import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { openApp } from '../../scripts/lib/app-driver.mjs';
import { fromRoot } from '../../scripts/lib/paths.mjs';
import { measure } from './measure.mjs';

/** The generated brewery table, written once. Its table is called `brewery`. */
export function breweryCsv(rows, { signal = false } = {}) {
  const folder = fromRoot(
    process.env.LAUTER_BENCH_DATA ?? '.cache/bench-data',
    `${rows}${signal ? '-signal' : ''}`,
  );
  const file = `${folder}/brewery.csv`;
  if (!existsSync(file)) {
    mkdirSync(folder, { recursive: true });
    const flags = signal ? ['--signal'] : [];
    execFileSync(process.execPath, [
      fromRoot('scripts/make-brewery-csv.mjs'),
      String(rows),
      `${file}.part`,
      ...flags,
    ]);
    renameSync(`${file}.part`, file);
  }
  return file;
}

/** Gives `use` the app with a file imported. */
export async function withTable(file, use) {
  const app = await openApp();
  try {
    await app.addFiles([file]);
    await failOnErrors(app);
    return await use(app);
  } finally {
    await app.close();
  }
}

/** Times a fresh notebook from opening to its last result. The app remembers fits: vary the seed to repeat one. */
export async function measureCells(app, ...cells) {
  await app.page.evaluate(() => (location.hash = '#/'));
  await app.page.getByLabel('Notebook file').waitFor({ state: 'attached' });
  const measured = await measure(async () => {
    await app.openNotebook({ version: 1, cells });
    await app.runAll();
  });
  await failOnErrors(app);
  return measured;
}

async function failOnErrors(app) {
  const { errors } = await app.report();
  if (errors.length > 0) throw new Error(errors.join('\n'));
}
