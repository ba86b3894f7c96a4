/** @import { Result } from './types.js' */

const MOST_GROWTH = 12;
const MOST_BYTES = 4e9;
const LONGEST_TASK_MS = 100;

/** @param {number} value */
const figure = (value) => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
/** @param {number} ms */
const duration = (ms) => (ms < 1000 ? `${figure(ms)} ms` : `${figure(ms / 1000)} s`);
/** @param {string} text @param {boolean} isMet */
const judged = (text, isMet) => (isMet ? text : `**${text}**`);

/** @type {Record<string, (result: Result) => string | 0 | undefined>} */
const COLUMNS = {
  Work: ({ work }) => work,
  Rows: ({ rows }) => rows.toLocaleString('en-US', { notation: 'compact' }),
  Lauter: ({ ms }) => duration(ms),
  Peer: ({ peer, peerMs }) => peer && peerMs && `${peer}: ${duration(peerMs)}`,
  Ratio: ({ ms, peerMs, atMost = Infinity }) => peerMs && judged(figure(ms / peerMs), ms / peerMs <= atMost),
  Target: ({ atMost }) => atMost && figure(atMost),
  Growth: ({ growth }) => growth && judged(figure(growth), growth <= MOST_GROWTH),
  Memory: ({ peakBytes }) => peakBytes && judged(`${figure(peakBytes / 1e9)} GB`, peakBytes < MOST_BYTES),
  'Longest task': ({ longestTask: ms }) =>
    ms === 0 ? '< 50 ms' : ms && judged(duration(ms), ms <= LONGEST_TASK_MS),
  Note: ({ note }) => note,
};

/** @param {string[]} cells */
const line = (cells) => `| ${cells.join(' | ')} |`;

/**
 * A result as a row of Markdown. A missed target is bold.
 * @param {Result} result
 */
export const tableRow = (result) => line(Object.values(COLUMNS).map((cell) => cell(result) || ''));

/** @param {Result[]} results */
export function printTable(results) {
  const header = Object.keys(COLUMNS);
  console.log([line(header), line(header.map(() => '---')), ...results.map(tableRow)].join('\n'));
}
