import { LIMITS } from '../limits';
import type { Request } from '../member';
import { headOf, type Source } from '../source';
import { detectDialect } from './dialect';
import { textChunks, utf8MarkLength } from './encoding';
import { rowTooLong } from './records';
import { isContent, sampleRows, type Head, type SampleRow } from './sample';
import type { Dialect } from './scanner';

const HEAD_BYTES = 1 << 19;
const SEP_LINE = /^"?sep=([\t -~])"?[,;\t]*(?:\r\n|\r|\n)/i;

async function readHead(
  source: Source,
  encoding: string,
  most: number,
): Promise<Head & { separator?: string }> {
  const bytes = await headOf(textChunks(source, encoding), most);
  const mark = utf8MarkLength(bytes);
  const [sepLine = '', separator] =
    SEP_LINE.exec(String.fromCharCode(...bytes.subarray(mark, mark + 200))) ?? [];
  const start = mark + sepLine.length;
  const isWhole = bytes.length < most;
  return { bytes: bytes.slice(start), isWhole, start, line: sepLine ? 2 : 1, kinds: new Map(), separator };
}

/** The first rows of a text in its dialect. It reads further when rows are long. */
export async function readSample(
  { member, options, precedent }: Request,
  encoding: string,
): Promise<{ head: Head; dialect: Dialect; rows: SampleRow[] }> {
  for (let most = HEAD_BYTES; ; most *= 6) {
    const head = await readHead(member.source, encoding, most);
    const separator = options.separator ?? head.separator;
    const detected = detectDialect(head, encoding, { ...options, separator }, precedent);
    const dialect = { ...detected, countsRows: member.format !== 'text' };
    const rows = sampleRows(head, dialect, options.headerRow);
    const found = rows.filter(isContent).length;
    const nextLine = rows.at(-1)?.nextLine ?? 1;
    const isEnough = found > 3 && nextLine > (options.headerRow ?? 0);
    if (head.isWhole || isEnough || (most > LIMITS.rowBytes && found > 0)) return { head, dialect, rows };
    if (most > LIMITS.rowBytes) throw rowTooLong(nextLine);
  }
}
