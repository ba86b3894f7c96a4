import type { Source } from '../../source';
import { DECIMAL_FORMAT, TIMESTAMP_FORMAT } from './own-marks';
import { decodeEntities, visitXml } from './xml';

/** What a cell's format says that its number is. */
export type NumberFormat =
  | { kind: 'date' | 'time' | 'duration' | 'timestamp' | 'decimal'; hasSplitSeconds?: boolean }
  /** Each `0` of the mask takes a digit. */
  | { kind: 'code'; mask: string };

const span = (from: number, to: number) => Array.from({ length: to - from + 1 }, (_, at) => from + at);
const each = (ids: number[], format: NumberFormat) => ids.map((id) => [id, format] as const);

/** ECMA-376, part 1, 18.8.30. From 27 to 36 and 50 to 58 they are East Asian, and from 71 Thai. */
const BUILT_IN = new Map([
  ...each([...span(14, 17), 22, ...span(27, 36), ...span(50, 58), ...span(71, 74), 77, 81], { kind: 'date' }),
  ...each([...span(18, 21), 32, 33, 45, 75, 76, 78], { kind: 'time' }),
  ...each([47, 80], { kind: 'time', hasSplitSeconds: true }),
  ...each([46, 79], { kind: 'duration' }),
]);

/** Other programs also put these on plain dates and whole numbers. */
const OWN_FORMATS = new Map<string, NumberFormat>([
  [TIMESTAMP_FORMAT, { kind: 'timestamp' }],
  [DECIMAL_FORMAT, { kind: 'decimal' }],
]);

/** Text in quotes, an escaped character, padding, and a colour, condition or locale in brackets. */
const LITERAL = /"[^"]*"|[\\_*].|\[(?!(?:h+|m+|s+)\])[^\]]*\]/gi;

/** Such as `0000`, `000\-00` or `"L"000`. */
function maskOf(code: string): string | undefined {
  const mask = code.replace(/;.*|\[[^\]]*\]|_.|["\\]/g, '');
  return /^(\p{L}+[-/ ]?)?0([-/ ]?0)+$/u.test(mask) ? mask : undefined;
}

export function formatOf(code: string): NumberFormat | undefined {
  const sections = code
    .replace(LITERAL, '')
    .toLowerCase()
    .replace(/general|standard/g, '#')
    .replace(/am\/pm|a\/p|e[-+]/g, '')
    .split(';');
  const symbols = sections.find((section) => /[0#?ymdhs]/.test(section)) ?? '';
  const hasSplitSeconds = /s\]?[.,]0/.test(symbols);
  // Beside a digit placeholder, a letter is a unit that was not quoted.
  if (!hasSplitSeconds && /[0#?]/.test(symbols) && !symbols.includes('yy')) {
    const mask = maskOf(code);
    return mask ? { kind: 'code', mask } : undefined;
  }
  if (symbols.includes('[')) return { kind: 'duration', hasSplitSeconds };
  const hasClock = /[hs]/.test(symbols);
  if (/[yd]|mmm/.test(symbols) || (!hasClock && symbols.includes('m')))
    return { kind: 'date', hasSplitSeconds };
  return hasClock ? { kind: 'time', hasSplitSeconds } : undefined;
}

/** The format of each cell style, or nothing where a number is only a number. */
export async function readNumberFormats(
  source: Source,
  isOwnExport: boolean,
): Promise<(NumberFormat | undefined)[]> {
  const formats = new Map<number, NumberFormat | undefined>(BUILT_IN);
  const ids: number[] = [];
  // Named styles and conditional formats have elements of the same names.
  let list = '';
  await visitXml(source, {
    open(name, attributes) {
      if (name === 'numFmts' || name === 'cellXfs') list = name;
      else if (name === 'xf' && list === 'cellXfs') ids.push(Number(attributes().numFmtId));
      else if (name === 'numFmt' && list === 'numFmts') {
        const { numFmtId, formatCode = '' } = attributes();
        const own = isOwnExport ? OWN_FORMATS.get(formatCode) : undefined;
        formats.set(Number(numFmtId), own ?? formatOf(decodeEntities(formatCode)));
      }
    },
    close(name) {
      if (name === list) list = '';
    },
  });
  return ids.map((id) => formats.get(id));
}
