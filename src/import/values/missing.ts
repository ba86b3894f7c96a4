/** A calculation that failed, in Excel or LibreOffice. It is read as missing, with a warning. */
export const FAILURES = [
  ...['#DIV/0!', '#VALUE!', '#REF!', '#NAME?', '#NUM!', '#ERROR!', '#SPILL!', '#CALC!'],
  ...['#WERT!', '#BEZUG!', '#ZAHL!', '#VALEUR!', '#NOMBRE!', 'Err:502', 'Fehler:502'],
  ...[
    '#NOM?',
    '#¡DIV/0!',
    '#¡VALOR!',
    '#¡REF!',
    '#¡NUM!',
    '#¿NOMBRE?',
    '#VALOR!',
    '#VALORE!',
    '#RIF!',
    '#NOME?',
  ],
  ...['#DEEL/0!', '#WAARDE!', '#VERW!', '#NAAM?', '#GETAL!'],
];
export const INFINITIES = ['inf', 'Inf', 'INF', 'infinity', 'Infinity', '∞', '1.#INF'].flatMap((word) => [
  word,
  `-${word}`,
]);

export const MISSING_ANYWHERE = [
  ...['N/A', 'n/a', '#N/A', '#NA', '#NV', '#N/D', '#N/B', 'null', 'NULL', 'NaN', '\\N', '<NA>'],
  // SPSS, R and MATLAB
  ...['#NULL!', 'NA_character_', '<missing>', '<undefined>'],
  ...FAILURES,
];
/** Among codes these are values: Namibia, North America, or the opposite of `+`. */
export const MISSING_BUT_IN_CODES = ['NA', '-'];
/** SAS and Stata tell 27 kinds of missing apart. */
const LETTERED = [...'abcdefghijklmnopqrstuvwxyz'].flatMap((letter) => [
  `.${letter}`,
  `.${letter.toUpperCase()}`,
]);
/** In a column of text these are words like any other. */
const MISSING_BUT_IN_TEXT = [
  ...['na', 'N/a', 'n.a.', 'N.A.', 'k.A.', 'k. A.', 'nan', 'NAN', 'NaT', 'Null', 'None', 'none', '?'],
  ...['--', '---', '–', '—', '-nan', '-NaN', '1.#QNAN', '-1.#IND', 'NA_real_', 'NA_integer_'],
  // SAS and Stata; Minitab; JMP; Julia; statistical offices
  ...['.', '._', ...LETTERED, '*', '•', 'missing', 'Missing', ':', '..', '...', '…'],
  ...INFINITIES,
];

export const USUAL_MARKERS = [...MISSING_ANYWHERE, ...MISSING_BUT_IN_CODES, ...MISSING_BUT_IN_TEXT];

const LONGEST = 31;

/** Fields as ranges of bytes. */
interface ScannedCells {
  bytes: Uint8Array;
  cells: Record<'starts' | 'ends', ArrayLike<number>>;
  text(cell: number): string;
}

/** Recognises markers of a missing value, and rules out nearly every other field by its first byte and length. */
export class Markers {
  /** One of them, such as -999, could pass for a number or a date. */
  readonly mayBeValues: boolean;
  private readonly lengthsByFirstByte = new Int32Array(256);
  private readonly markers: Set<string>;

  constructor(markers: readonly string[]) {
    this.markers = new Set(markers);
    this.mayBeValues = markers.some((marker) => /^-?\d[^#]*$/.test(marker));
    for (const marker of markers) {
      const first = marker.charCodeAt(0);
      const isAscii = /^[ -~]*$/.test(marker);
      // Beyond ASCII the bytes depend on the encoding. A short field that might be the marker is decoded.
      const lengths = isAscii
        ? 1 << Math.min(LONGEST, marker.length)
        : ~(-2 << Math.min(30, 3 * marker.length));
      const firsts = first < 128 ? [first] : Array.from({ length: 128 }, (_, index) => 128 + index);
      for (const byte of firsts) this.lengthsByFirstByte[byte]! |= lengths;
    }
  }

  find(scanner: ScannedCells, cell: number): string | undefined {
    const start = scanner.cells.starts[cell]!;
    const length = Math.min(LONGEST, scanner.cells.ends[cell]! - start);
    if ((this.lengthsByFirstByte[scanner.bytes[start]!]! & (1 << length)) === 0) return undefined;
    const text = scanner.text(cell);
    return this.markers.has(text) ? text : undefined;
  }
}
