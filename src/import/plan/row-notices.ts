import { countOf, formatCount } from '../../lib/format';
import type { Notice } from '../../storage/import-report';
import { note, warning } from '../report';
import { isTranscoded, UTF8 } from '../text/encoding';
import type { Layout } from '../text/layout';
import type { Survey } from '../text/survey';

const MATCHED = ' Its columns change on the way, and were matched by name.';

export const looksLikeUtf8 = ({ wellFormed, stray }: Survey['evidence'], encoding: string): boolean =>
  encoding !== UTF8 && !isTranscoded(encoding) && wellFormed > 0 && stray === 0;

/** What became of the records that were not plain rows. */
export function rowNotices({ oddities, evidence }: Survey, { encoding, reorderings }: Layout): Notice[] {
  const { long, short, remark, header, title, beyond, quote, empty } = oddities;
  const some = ({ count, line }: { count: number; line: number }, noun: string) =>
    `${countOf(count, noun)} (${count > 1 ? 'the first on ' : ''}line ${formatCount(line)})`;
  const keep = { label: 'Keep them, in added columns', options: { longRows: 'keep' } } as const;
  const strays = encoding === UTF8 ? evidence.stray : 0;
  const asUtf8 = { label: 'Read as UTF-8', options: { encoding: UTF8 } };
  return [
    looksLikeUtf8(evidence, encoding) &&
      warning(`It was read as ${encoding}, as chosen, but looks like UTF-8.`, asUtf8),
    long && warning(`Left out ${some(long, 'row')} with more values than there are columns.`, keep),
    short && warning(`Filled up ${some(short, 'row')} with fewer values than there are columns.`),
    remark && warning(`Left out ${some(remark, 'remark')}.`),
    header && warning(`Left out ${some(header, 'line')} repeating the header.${reorderings ? MATCHED : ''}`),
    title && warning(`Left out ${some(title, 'line')} repeating a title or the units.`),
    beyond && note(`Left out ${some(beyond, 'line')} below the chosen last line.`),
    quote && warning(`Kept a stray quote as a plain character in ${some(quote, 'row')}.`),
    strays > 0 && warning(`Read ${countOf(strays, 'byte')} that UTF-8 does not allow as Windows-1252.`),
    empty && note(`Skipped ${some(empty, 'empty row')}.`),
  ].filter((notice) => !!notice);
}
