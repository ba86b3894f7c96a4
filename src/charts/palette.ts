// Each colour here reads on both the light and the dark surface, so that a figure need not know the theme.

/** Okabe and Ito's colour-blind-safe series, amber first, then some of Paul Tol's. */
const SERIES = [
  '#d98e04',
  '#2b83c4',
  '#0a9e73',
  '#cc79a7',
  '#d5501e',
  '#56b4e9',
  '#8c6bd8',
  '#999933',
  '#44aa99',
  '#aa4499',
  '#a6761d',
  '#7f8c9a',
];

export const seriesColour = (index: number): string => SERIES[index % SERIES.length]!;
export const SERIES_COUNT = SERIES.length;

export const ACCENT = seriesColour(0);
export const BLUE = seriesColour(1);
/** For baselines, reference lines and "other". */
export const MUTED = '#8b8781';
export const ALARM = '#dc3d43';

/** For a label that lies on top of the data, and so brings its own ground. */
export const ON_DATA = { ink: '#222222', paper: '#ffffff' };

export function withOpacity(colour: string, opacity: number): string {
  const [red, green, blue] = [1, 3, 5].map((start) => parseInt(colour.slice(start, start + 2), 16));
  return `rgba(${red},${green},${blue},${opacity})`;
}

export type ColourScale = [number, string][];

/** Centre it on zero with `zmid: 0`. Zero fades into the surface. */
export const DIVERGING: ColourScale = [
  [0, withOpacity(BLUE, 0.95)],
  [0.499, withOpacity(BLUE, 0.03)],
  [0.501, withOpacity(ACCENT, 0.03)],
  [1, withOpacity(ACCENT, 0.95)],
];

/** For counts, from none upwards. */
export const AMOUNT: ColourScale = [
  [0, withOpacity(ACCENT, 0.04)],
  [1, withOpacity(ACCENT, 0.95)],
];

/** For marks coloured by a number: the middle of viridis, whose ends vanish on one surface or the other. */
export const SEQUENTIAL: ColourScale = [
  [0, '#4f4aa0'],
  [0.35, '#26828e'],
  [0.7, '#5ec962'],
  [1, '#e8c91c'],
];
