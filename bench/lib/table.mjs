const MOST_GROWTH = 12;
const MOST_BYTES = 4e9;
const LONGEST_TASK_MS = 100;

const figure = (value) => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
const duration = (ms) => (ms < 1000 ? `${figure(ms)} ms` : `${figure(ms / 1000)} s`);
const judged = (text, isMet) => (isMet ? text : `**${text}**`);

/**
 * A result has `work`, `rows` and `ms`. It may have `peer` with `peerMs`, a target of `atMost` (our time over
 * the peer's), `growth` (our time over that for a tenth of the rows), `peakBytes`, `longestTask` and a `note`.
 */
const COLUMNS = {
  Work: ({ work }) => work,
  Rows: ({ rows }) => rows.toLocaleString('en-US', { notation: 'compact' }),
  Lauter: ({ ms }) => duration(ms),
  Peer: ({ peer, peerMs }) => peer && `${peer}: ${duration(peerMs)}`,
  Ratio: ({ ms, peerMs, atMost = Infinity }) => peerMs && judged(figure(ms / peerMs), ms / peerMs <= atMost),
  Target: ({ atMost }) => atMost && figure(atMost),
  Growth: ({ growth }) => growth && judged(figure(growth), growth <= MOST_GROWTH),
  Memory: ({ peakBytes }) => peakBytes && judged(`${figure(peakBytes / 1e9)} GB`, peakBytes < MOST_BYTES),
  'Longest task': ({ longestTask: ms }) =>
    ms === 0 ? '< 50 ms' : ms && judged(duration(ms), ms <= LONGEST_TASK_MS),
  Note: ({ note }) => note,
};

const line = (cells) => `| ${cells.join(' | ')} |`;

/** A result as a row of Markdown. A missed target is bold. */
export const tableRow = (result) => line(Object.values(COLUMNS).map((cell) => cell(result) || ''));

export function printTable(results) {
  const header = Object.keys(COLUMNS);
  console.log([line(header), line(header.map(() => '---')), ...results.map(tableRow)].join('\n'));
}
