import { markedEncoding, UTF8 } from '../text/encoding';

export type Container = 'zip' | 'gzip' | 'parquet' | 'arrow' | 'json' | 'text';

const AS_CSV = 'Save it as CSV or .xlsx, and add that.';
const UNPACK = 'Unpack it first, or pack it as .zip or .gz.';

const SIGNATURES: [start: string, container: Container][] = [
  ['PK\x03\x04', 'zip'],
  ['PK\x05\x06', 'zip'],
  ['\x1f\x8b', 'gzip'],
  ['PAR1\x15', 'parquet'],
  ['ARROW1\0', 'arrow'],
  ['\xff\xff\xff\xff', 'arrow'],
];

const REFUSALS: [start: RegExp, message: string][] = [
  [/^\xd0\xcf.\xe0\xa1\xb1/, `It is an old Excel file (.xls), or a workbook with a password. ${AS_CSV}`],
  [/^%PDF-/, 'It is a PDF. Export the table from the program that made it, as CSV or .xlsx.'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'It is a picture, and not a table.'],
  [/^SQLite format 3/, `It is a SQLite database. ${AS_CSV}`],
  [
    /^(7z\xbc\xaf|Rar!|BZh\d1AY|\xfd7zXZ|\(\xb5\/\xfd|.{257}ustar)/s,
    `This kind of archive cannot be opened. ${UNPACK}`,
  ],
  [/^(\xef\xbb\xbf)?\s*<(!doctype|html|\?xml|table)/i, `It is a web page or XML, and not a table. ${AS_CSV}`],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, 'It is in UTF-32. Save it as UTF-8.'],
];

/** Tells a file's kind by its first bytes, since names are often wrong. Refuses what is not a table. */
export function recognise(head: Uint8Array, name: string): Container {
  if (head.length === 0) throw new Error('It is empty. Check that the export finished, and save it again.');
  const start = String.fromCharCode(...head.subarray(0, 300));
  const signature = SIGNATURES.find(([bytes]) => start.startsWith(bytes));
  if (signature) return signature[1];
  if (/\.parquet$/i.test(name) && start.startsWith('PAR1')) return 'parquet';
  const refusal = REFUSALS.find(([pattern]) => pattern.test(start));
  if (refusal) throw new Error(refusal[1]);

  const text = new TextDecoder(markedEncoding(head) ?? UTF8).decode(head);
  const controls = text.replace(/[\0\t-\r]/g, '').match(/\p{Cc}/gu)?.length ?? 0;
  if (controls > 4 && controls > text.length / 20)
    throw new Error(`It is not text, nor a known kind of table. ${AS_CSV}`);
  const isJsonName = /\.(nd)?jsonl?$/i.test(name);
  return /^\s*(\{\s*"|\[\s*(\{\s*["}]|\[))/.test(text) || (isJsonName && /^\s*[[{]/.test(text))
    ? 'json'
    : 'text';
}
