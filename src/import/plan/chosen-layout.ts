import { countOf, formatCount, listOf } from '../../lib/format';
import type { ImportOptions } from '../../storage/import-options';
import type { Notice } from '../../storage/import-report';
import { ENCODING_NAMES } from '../labels';
import type { Request } from '../member';
import { objectionTo, quoted, warning, type Objection } from '../report';
import { canonicalEncoding, UTF8 } from '../text/encoding';
import type { Layout } from '../text/layout';
import { rowsOf } from '../text/survey';
import { looksLikeUtf8 } from './row-notices';
import type { ReaderPool, Surveyed } from './survey-all';

// What a file has against the user's choices of where its table lies, and how it is written.

const UNCHOSEN = {
  separator: undefined,
  quoting: undefined,
  headerRow: undefined,
  rowNames: undefined,
} satisfies ImportOptions;

function describe(layout?: Layout): string {
  if (!layout) return 'no column names';
  const { headerRow, names } = layout;
  if (headerRow === 0) return `${countOf(names.length, 'column')} with no header`;
  return `the names ${listOf(
    names.filter(Boolean).map((name) => quoted(name, 24)),
    4,
  )} from line ${formatCount(headerRow)}`;
}

/** It needs only the start of the file. `request` has the user's options alone. */
export async function objectionToLayout(
  { readers: [reader] }: ReaderPool,
  request: Request,
): Promise<Objection | undefined> {
  const { member, options } = request;
  const keys = Object.keys(UNCHOSEN) as (keyof typeof UNCHOSEN)[];
  if (keys.every((key) => options[key] === undefined || member.given[key] !== undefined)) return undefined;
  const layoutUnder = (change: ImportOptions) => {
    const all = { ...options, ...change, ...member.given };
    return reader!
      .layout({ ...request, options: all }, canonicalEncoding(all.encoding ?? UTF8))
      .catch(() => undefined);
  };
  const [chosen, detected] = [await layoutUnder({}), await layoutUnder(UNCHOSEN)];
  const essence = (layout?: Layout) => JSON.stringify([layout?.headerRow, layout?.names]);
  if (!detected || essence(chosen) === essence(detected)) return undefined;
  const isHeaderless = chosen?.headerRow === 0 && chosen.names.length === detected.names.length;
  // Above nothing but text, any first row passes for a header.
  if (isHeaderless && detected.headerText === '') return undefined;
  return objectionTo(['layout', (isHeaderless ? detected : chosen)?.names], {
    text: `The earlier choices give this file ${describe(chosen)}, but it seems to have ${describe(detected)}. Which is right?`,
    change: {
      label: detected.headerRow > 0 ? `The names from line ${formatCount(detected.headerRow)}` : 'No header',
      options: UNCHOSEN,
    },
    uphold: 'As chosen earlier',
  });
}

export function objectionToEncoding({ layout, survey: { evidence } }: Surveyed): Objection | undefined {
  const isNotUtf8 = layout.encoding === UTF8 && evidence.stray > evidence.wellFormed;
  if (!isNotUtf8 && !looksLikeUtf8(evidence, layout.encoding)) return undefined;
  const name = ENCODING_NAMES[layout.encoding] ?? layout.encoding;
  return objectionTo(['encoding', layout.encoding], {
    text: `The encoding was chosen to be ${name}, but this file ${isNotUtf8 ? 'is in another' : 'looks like UTF-8'}. How should it be read?`,
    change: { label: isNotUtf8 ? 'Detect its encoding' : 'As UTF-8', options: { encoding: undefined } },
    uphold: `As ${name}`,
  });
}

/** `whole` is the file without its foot, and `cut` the file up to the chosen line. */
export function reviewLastRow(
  lastRow: number,
  whole: Surveyed,
  cut: Surveyed,
): { notices: Notice[]; objection?: Objection } {
  const toTheEnd = { label: 'Read to the end', options: { lastRow: undefined } };
  const line = formatCount(lastRow);
  if (whole.survey.nextLine <= lastRow)
    return {
      notices: [warning(`The file ends before line ${line}, which was chosen as the last.`, toTheEnd)],
    };
  const lost = rowsOf(whole.survey) - rowsOf(cut.survey);
  if (lost <= 0) return { notices: [] };
  const objection = objectionTo(['lastRow', lastRow, lost], {
    text: `Line ${line} was chosen as the last, but this file has ${countOf(lost, 'more row')} below it. How far should it be read?`,
    change: toTheEnd,
    uphold: `Stop at line ${line}`,
  });
  return { notices: [], objection };
}
