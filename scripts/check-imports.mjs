// Checks the rules of .dependency-cruiser.js, and that no two folders import each other at any depth.
import { cruise, format } from 'dependency-cruiser';
import config from '../.dependency-cruiser.js';
import { folderCycles } from './lib/folder-cycles.mjs';

const { output } = await cruise(['src', 'workers'], { ...config.options, validate: true, ruleSet: config });
if (typeof output === 'string') throw new Error(output);

const broken = await format(output, { outputType: 'err' });
if (broken.exitCode > 0) console.error(broken.output);

const imports = output.modules.flatMap(({ source, dependencies }) =>
  dependencies.map(({ resolved }) => ({ from: source, to: resolved })),
);
const cycles = folderCycles(
  imports.filter(({ from, to }) => from.startsWith('src/') && to.startsWith('src/')),
);
for (const cycle of cycles)
  console.error(
    `These folders import each other:\n${cycle.map(({ from, to }) => `  ${from} → ${to}`).join('\n')}`,
  );

process.exitCode = broken.exitCode > 0 || cycles.length > 0 ? 1 : 0;
