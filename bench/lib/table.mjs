const figure = (value) => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
const duration = (ms) => (ms === undefined ? '' : ms < 1000 ? `${figure(ms)} ms` : `${figure(ms / 1000)} s`);

const row = (cells) => `| ${cells.join(' | ')} |`;

/**
 * A result as a row of Markdown. It has `work` and `ms`, and may have `peer` with `peerMs`, a target of
 * `atMost` (our time over the peer's), `peakBytes` and a `note`.
 */
export function tableRow({ work, ms, peer = '', peerMs, atMost, peakBytes, note = '' }) {
  const ratio = peerMs && ms / peerMs;
  const target = atMost && ratio ? `${figure(atMost)}: ${ratio <= atMost ? 'met' : '**missed**'}` : '';
  const memory = peakBytes ? `${figure(peakBytes / 1e9)} GB` : '';
  return row([work, duration(ms), peer, duration(peerMs), ratio ? figure(ratio) : '', target, memory, note]);
}

export function printTable(results) {
  const header = ['Work', 'Lauter', 'Peer', 'Its time', 'Ratio', 'Target', 'Peak memory', 'Note'];
  console.log([row(header), row(header.map(() => '---')), ...results.map(tableRow)].join('\n'));
}
