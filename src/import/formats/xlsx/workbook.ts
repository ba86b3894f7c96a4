import { checkSize, LIMITS } from '../../limits';
import { sourceOfEntry, type Source } from '../../source';
import type { ZipEntry } from '../zip';
import { readNumberFormats, type NumberFormat } from './number-formats';
import { APP_NAME } from './own-marks';
import { readSharedStrings, unescapeText } from './strings';
import { damaged, decodeEntities, isTrue, visitXml } from './xml';

export interface SheetPart {
  name: string;
  /** `visible`, `hidden` or `veryHidden`. */
  state: string;
  source: Source;
}

/** What the sheets of a workbook share. */
export interface Workbook {
  /** Only those with cells: no chart, dialog or macro sheets. */
  sheets: SheetPart[];
  strings: string[];
  formats: (NumberFormat | undefined)[];
  isFrom1904: boolean;
  isOwnExport: boolean;
  /** The program that wrote it asks for every formula to be calculated on opening. */
  awaitsCalculation: boolean;
}

interface Relationship {
  id?: string;
  /** The last word of its type, which Strict and Transitional share. */
  type?: string;
  path: string;
}

/** A part's name is a path in a URL, without regard to case. */
const pathOf = (name: string, from = '') =>
  new URL(name.replaceAll('\\', '/'), `part:/${from}`).pathname.slice(1).toLowerCase();

class Package {
  private readonly parts: Map<string, Source>;

  constructor(blob: Blob, entries: ZipEntry[]) {
    this.parts = new Map(entries.map((entry) => [pathOf(entry.path), sourceOfEntry(blob, entry)]));
  }

  find(path: string): Source | undefined {
    return this.parts.get(path);
  }

  async relationshipsOf(path: string): Promise<Relationship[]> {
    const source = this.find(path.replace(/[^/]*$/, '_rels/$&.rels'));
    const found: Relationship[] = [];
    if (!source) return found;
    await visitXml(source, {
      open(name, attributes) {
        const { Id: id, Type: type, Target: target = '', TargetMode: mode } = attributes();
        if (name === 'Relationship' && mode !== 'External')
          found.push({ id, type: type?.split('/').at(-1), path: pathOf(decodeEntities(target), path) });
      },
    });
    return found;
  }
}

export async function readWorkbook(blob: Blob, entries: ZipEntry[]): Promise<Workbook> {
  const parts = new Package(blob, entries);
  const main = (await parts.relationshipsOf('')).find(({ type }) => type === 'officeDocument');
  const path = main?.path ?? 'xl/workbook.xml';
  const source = parts.find(path);
  if (!source) throw damaged('its list of sheets is missing');
  const related = await parts.relationshipsOf(path);
  const book: Workbook = {
    sheets: [],
    strings: [],
    formats: [],
    isFrom1904: false,
    isOwnExport: false,
    awaitsCalculation: false,
  };

  await visitXml(source, {
    open(element, getAttributes) {
      const attributes = getAttributes();
      if (element === 'fileVersion') book.isOwnExport = attributes.appName === APP_NAME;
      if (element === 'workbookPr') book.isFrom1904 ||= isTrue(attributes.date1904);
      if (element === 'calcPr') book.awaitsCalculation = isTrue(attributes.fullCalcOnLoad);
      if (element !== 'sheet') return;
      const name = unescapeText(decodeEntities(attributes.name ?? ''));
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const link = related.find((relationship) => relationship.id === id);
      // An old macro module is listed as a sheet without a part.
      if (id === '' || (link && link.type !== 'worksheet')) return;
      const sheet = link && parts.find(link.path);
      if (!sheet) throw damaged(`the sheet ${name} is missing`);
      book.sheets.push({ name, state: attributes.state ?? 'visible', source: sheet });
    },
  });
  const size = book.sheets.reduce((sum, sheet) => sum + sheet.source.size, 0);
  checkSize('Unpacked, the workbook', size, LIMITS.workbookBytes, 'Save the sheet as CSV.');

  const shared = (type: string) =>
    parts.find(related.find((link) => link.type === type)?.path ?? pathOf(`${type}.xml`, path));
  const [strings, styles] = [shared('sharedStrings'), shared('styles')];
  if (strings) {
    checkSize('The text in the workbook', strings.size, LIMITS.workbookTextBytes, 'Save the sheet as CSV.');
    book.strings = await readSharedStrings(strings);
  }
  if (styles) book.formats = await readNumberFormats(styles, book.isOwnExport);
  return book;
}
