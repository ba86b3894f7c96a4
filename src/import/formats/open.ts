import { messageOf } from '../../lib/abort';
import { countOf, listOf } from '../../lib/format';
import { checkSize, LIMITS } from '../limits';
import type { Member } from '../member';
import { warning } from '../report';
import { blobOf, chunksOf, headOf, sourceOf, sourceOfEntry, type Source } from '../source';
import { markedEncoding } from '../text/encoding';
import { CONVERTED } from './converted';
import { convertJson } from './json';
import { recognise } from './recognise';
import type { ZipEntry } from './zip';

const TABLE_NAME =
  /\.(csv|tsv|tab|psv|txt|dat|data|xlsx|xlsm|parquet|arrows?|feather|ipc|(nd)?jsonl?)(\.gz)?$/i;
const LITTER = /(^|\/)(__MACOSX\/|\.|~\$|Thumbs\.db$|desktop\.ini$)/;
const PROSE = /(^|\/)(read_?me|licen[cs]e|copying|changelog)[^/]*$/i;
const WORKBOOK_PART = /workbook\d*\.xml$/i;
const MOST_NESTING = 3;

const stemOf = (name: string) => name.replace(/^.*\//, '').replace(/(?<=.)\.\w*[a-z]\w*$/i, '');

async function openWorkbook(blob: Blob, entries: ZipEntry[], name: string): Promise<Member[]> {
  const sheets = await (await import('./xlsx/sheets')).readSheets(blob, entries);
  return sheets.map((sheet) => ({
    stem: sheets.length > 1 ? `${stemOf(name)} ${sheet.name}` : stemOf(name),
    file: sheets.length > 1 ? `${name}, sheet ${sheet.name}` : name,
    path: sheet.name,
    sheet: { name: sheet.name, rows: sheet.rows, isHidden: sheet.isHidden },
    format: 'xlsx',
    isOwnExport: sheet.isOwnExport,
    source: sourceOf(sheet.csv),
    given: sheet.isOwnExport ? { ...CONVERTED, headerRow: 1 } : CONVERTED,
    notices: sheet.notices,
    problems: sheet.problems,
  }));
}

async function openArchive(blob: Blob, entries: ZipEntry[], depth: number): Promise<Member[]> {
  const files = entries.filter(({ path }) => !LITTER.test(path));
  const tables = files.filter(({ path }) => TABLE_NAME.test(path) && !PROSE.test(path));
  if (tables.length === 0)
    throw new Error('The archive holds no table: no CSV, .xlsx, Parquet, Arrow or JSON file.');
  if (tables.length > LIMITS.tablesInFile) {
    throw new Error(
      `It holds ${countOf(tables.length, 'table')}, and the limit is ${LIMITS.tablesInFile}. Split it up.`,
    );
  }
  if (tables.some(({ isEncrypted }) => isEncrypted))
    throw new Error('The archive has a password. Unpack it first.');
  checkSize(
    'Its unpacked size',
    tables.reduce((sum, { size }) => sum + size, 0),
    LIMITS.unpackedBytes,
  );

  const members: Member[] = [];
  const passed = files
    .filter((file) => !tables.includes(file) && !PROSE.test(file.path))
    .map(({ path }) => path);
  const notices = passed.length > 0 ? [warning(`Passed over what is not a table: ${listOf(passed)}.`)] : [];
  for (const entry of tables) {
    const { path } = entry;
    try {
      const inner = await openSource(sourceOfEntry(blob, entry), path, depth + 1);
      members.push(
        ...inner.map((member) => ({ ...member, path: member.path ? `${path}/${member.path}` : path })),
      );
    } catch (cause) {
      notices.push(warning(`${path} was not read. ${messageOf(cause)}`));
    }
  }
  if (members.length === 0) throw new Error(notices.at(-1)!.text);
  members[0]!.notices.push(...notices);
  return members;
}

async function openZip(blob: Blob, name: string, depth: number): Promise<Member[]> {
  const entries = await (await import('./zip')).listEntries(blob);
  const has = (path: string) => entries.some((entry) => entry.path === path);
  const isWorkbook =
    has('xl/workbook.xml') ||
    (has('[Content_Types].xml') && entries.some(({ path }) => WORKBOOK_PART.test(path)));
  if (isWorkbook) return openWorkbook(blob, entries, name);
  if (has('xl/workbook.bin') || has('content.xml') || has('Index/Document.iwa')) {
    throw new Error('This kind of workbook cannot be read. Save it as .xlsx or CSV, and add that.');
  }
  return openArchive(blob, entries, depth);
}

/** The tables in a file. */
export async function openSource(source: Source, name: string, depth = 0): Promise<Member[]> {
  if (depth > MOST_NESTING) throw new Error('It is packed too many times over. Unpack it first.');
  const head = await headOf(chunksOf(source), 4096);
  const container = recognise(head, name);
  if (container === 'zip') return openZip(await blobOf(source), name, depth);
  if (container === 'gzip') {
    const blob = await blobOf(source);
    const inner: Source = {
      blob,
      packing: { kind: 'gzip' },
      size: await (await import('./gzip')).unpackedSize(blob),
    };
    return openSource(inner, name.replace(/\.gz(ip)?$/i, ''), depth + 1);
  }

  const named = { file: name, stem: stemOf(name), path: '', notices: [], problems: [] };
  const encoding = markedEncoding(head);
  if (container === 'json') return [{ ...named, ...(await convertJson(source, encoding)) }];
  if (container === 'text')
    return [{ ...named, format: 'text', source, given: encoding ? { encoding } : {} }];
  return [{ ...named, format: container, source: sourceOf(await blobOf(source)), given: {} }];
}
