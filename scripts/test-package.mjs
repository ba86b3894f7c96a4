// Installs Lauter outside the checkout, from a packed file and from a git address, and runs its command.
import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { fromRoot } from './lib/paths.mjs';

/** @import { TestContext } from 'node:test' */

/** @param {string} cwd @param {string[]} args */
const npm = (cwd, ...args) => execFileSync('npm', [...args, '--silent'], { cwd, encoding: 'utf8' }).trim();

/** @param {TestContext} t */
function emptyProject(t) {
  const folder = mkdtempSync(join(tmpdir(), 'lauter-package-'));
  t.after(() => rmSync(folder, { recursive: true, force: true }));
  writeFileSync(join(folder, 'package.json'), '{}');
  return folder;
}

/** @param {TestContext} t @param {string} folder */
async function checkCommand(t, folder) {
  const command = join(folder, 'node_modules/.bin/lauter');
  const server = spawn(command, ['--port', '0'], { cwd: folder, stdio: ['ignore', 'pipe', 'inherit'] });
  t.after(() => server.kill());
  const greeting = String(await once(server.stdout, 'data'));
  const [url, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(greeting) ?? assert.fail(greeting);

  const worker = await (await fetch(`${url}service-worker.js`)).text();
  /** @type {{ files: string[] }} */
  const { files } = JSON.parse(
    /BUILD = (.*);/.exec(worker)?.[1] ?? assert.fail('The service worker lists no files.'),
  );
  assert.ok(files.some((file) => file.includes('duckdb-eh')));
  for (const file of files) assert.equal((await fetch(url + file, { method: 'HEAD' })).status, 200, file);
  assert.equal((await fetch(`${url}..%2Fpackage.json`)).status, 404);

  for (const { value, message } of [
    { value: port, message: /is in use/ },
    { value: 'eighty', message: /must be a number/ },
  ]) {
    const { status, stderr } = spawnSync(command, ['--port', value], { encoding: 'utf8' });
    assert.equal(status, 1);
    assert.match(stderr, message);
  }
}

test('the command works from npm pack', async (t) => {
  const folder = emptyProject(t);
  const packed = npm(fromRoot(), 'pack', '--pack-destination', folder).split('\n').at(-1);
  npm(folder, 'install', '--offline', `./${packed}`);
  await checkCommand(t, folder);
});

const skip =
  !process.argv.includes('--git') && 'it installs every build tool afresh: run npm run test:package -- --git';

test('the command works from a git address', { skip }, async (t) => {
  const folder = emptyProject(t);
  const commit = execFileSync('git', ['rev-parse', 'HEAD'], { cwd: fromRoot(), encoding: 'utf8' }).trim();
  npm(folder, 'install', '--prefer-offline', `git+${pathToFileURL(fromRoot())}#${commit}`);
  await checkCommand(t, folder);
});
