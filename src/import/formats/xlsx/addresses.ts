// Columns count from 0, and rows from 1.

export function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) > 64; at++) column = 26 * column + (address.charCodeAt(at) & 31);
  return column - 1;
}

export const rowOf = (address: string): number => Number(/\d+/.exec(address)?.[0]);

const lettersOf = (column: number): string =>
  (column < 26 ? '' : lettersOf(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

export const addressOf = (row: number, column: number): string => `${lettersOf(column)}${row}`;
