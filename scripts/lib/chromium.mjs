import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { findOnPath, fromRoot } from './paths.mjs';

// The shell is the same engine without the browser around it, and starts faster.
const COMMANDS = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome.exe',
];

function findChromium() {
  const chosen = process.env.LAUTER_CHROMIUM;
  if (chosen && !existsSync(chosen))
    throw new Error(`LAUTER_CHROMIUM names ${chosen}, which does not exist.`);
  return chosen || findOnPath(COMMANDS) || [chromium.executablePath()].find(existsSync);
}

function succeeds(command, ...args) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, args, { stdio: ['ignore', 2, 2], env }).status === 0;
}

function installChromium() {
  if (
    succeeds(
      process.execPath,
      fromRoot('node_modules/@playwright/test/cli.js'),
      'install',
      '--no-shell',
      'chromium',
    )
  )
    return;
  if (process.getuid?.() !== 0 || !succeeds('apt-get', 'update')) return;
  ['chromium-headless-shell', 'chromium'].some((name) =>
    succeeds('apt-get', 'install', '-y', '--no-install-recommends', name),
  );
}

/** The path of a Chromium: from LAUTER_CHROMIUM or PATH, else one installed now. */
export function chromiumPath() {
  if (!findChromium()) installChromium();
  const path = findChromium();
  if (!path)
    throw new Error(
      'No Chromium was found or could be installed. Install one, or name it in LAUTER_CHROMIUM.',
    );
  return path;
}

export const launchOptions = (...args) => ({
  executablePath: chromiumPath(),
  args: ['--disable-gpu', '--disable-quic', ...args],
});
