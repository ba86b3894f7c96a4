import { spawnSync } from 'node:child_process';

/**
 * Runs an installer, which talks on standard error and asks nothing.
 * @param {string} command
 * @param {string[]} args
 */
export function succeeds(command, ...args) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, args, { stdio: ['ignore', 2, 2], env }).status === 0;
}

/**
 * As root, installs the first of these packages that Debian has. Otherwise does nothing.
 * @param {string[]} names
 */
export function installFromDebian(...names) {
  if (process.getuid?.() !== 0 || !succeeds('apt-get', 'update')) return;
  names.some((name) => succeeds('apt-get', 'install', '-y', '--no-install-recommends', name));
}
