// usage: npm run bench -- [--full] [CASE...]
// Each file in cases/ is a case: its default export gets `{ rows, report }`.
import { readdirSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { MissingPeer } from './lib/peers.mjs';
import { printTable, tableRow } from './lib/table.mjs';

const { values, positionals } = parseArgs({ options: { full: { type: 'boolean' } }, allowPositionals: true });
const known = readdirSync(new URL('cases', import.meta.url)).map((file) => file.replace('.mjs', ''));
const unknown = positionals.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There is no case "${unknown}". The cases are: ${known.join(', ')}.`);
  process.exit(2);
}

const rows = values.full ? 10_000_000 : 1_000_000;
const results = [];
const report = (result) => {
  results.push(result);
  console.error(`  ${tableRow(result)}`);
};
for (const name of positionals.length ? positionals : known) {
  console.error(`${name}…`);
  try {
    const { default: measure } = await import(`./cases/${name}.mjs`);
    await measure({ rows, report });
  } catch (error) {
    console.error(error instanceof MissingPeer ? `${name} was skipped: ${error.message}` : error);
    if (!(error instanceof MissingPeer)) process.exitCode = 1;
  }
}
console.log(`${cpus().length} cores (${cpus()[0].model}), ${Math.round(totalmem() / 2 ** 30)} GiB\n`);
printTable(results);
