const figure = (value) => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
const duration = (ms) => (ms === undefined ? '' : ms < 1000 ? `${figure(ms)} ms` : `${figure(ms / 1000)} s`);

/**
 * Prints results as Markdown. A result has `work` and `ms`, and may have `peer` with `peerMs`, a target of
 * `atMost` (our time over the peer's), `peakBytes` and a `note`.
 */
export function printTable(results) {
  const lines = results.map(({ work, ms, peer = '', peerMs, atMost, peakBytes, note = '' }) => {
    const ratio = peerMs && ms / peerMs;
    const target = atMost && ratio ? `${figure(atMost)}: ${ratio <= atMost ? 'met' : '**missed**'}` : '';
    const memory = peakBytes ? `${figure(peakBytes / 1e9)} GB` : '';
    return [work, duration(ms), peer, duration(peerMs), ratio ? figure(ratio) : '', target, memory, note];
  });
  const header = ['Work', 'Lauter', 'Peer', 'Its time', 'Ratio', 'Target', 'Peak memory', 'Note'];
  for (const line of [header, header.map(() => '---'), ...lines]) console.log(`| ${line.join(' | ')} |`);
}
