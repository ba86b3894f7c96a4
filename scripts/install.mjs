// Installs the dependencies when they are missing or the lockfile has changed. Needs only Node.
import { execSync } from 'node:child_process';
import { fromRoot } from './lib/paths.mjs';
import { whenChanged } from './lib/stamp.mjs';

await whenChanged('node_modules/.lauter-installed', ['package-lock.json'], () => {
  // Standard output belongs to the headless runner's JSON, so npm talks on standard error.
  execSync('npm ci --include=dev --global=false --no-audit --no-fund', {
    cwd: fromRoot(),
    stdio: ['ignore', 2, 2],
  });
});
