import { SEQUENTIAL } from '../palette';

const channelsOf = (colour: string): number[] =>
  [1, 3, 5].map((start) => parseInt(colour.slice(start, start + 2), 16));

/** The colour of `SEQUENTIAL` at a share from 0 to 1, for shapes that Plotly cannot colour by number. */
export function shadeAt(share: number): string {
  const upper = Math.max(
    1,
    SEQUENTIAL.findIndex(([stop]) => stop >= share),
  );
  const [[from, low], [to, high]] = [SEQUENTIAL[upper - 1]!, SEQUENTIAL[upper]!];
  const weight = (share - from) / (to - from);
  const mixed = channelsOf(low).map(
    (channel, index) => channel + weight * (channelsOf(high)[index]! - channel),
  );
  return `#${mixed.map((channel) => Math.round(channel).toString(16).padStart(2, '0')).join('')}`;
}
