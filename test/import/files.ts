import { BlobReader, BlobWriter, ZipWriter } from '@zip.js/zip.js';

export async function zipOf(files, options = {}) {
  const writer = new ZipWriter(new BlobWriter(), { useWebWorkers: false, ...options });
  for (const [name, content] of Object.entries(files))
    await writer.add(name, new BlobReader(new Blob([content])));
  return writer.close();
}

/** A workbook written out by hand: each sheet is rows of `<c>` elements, and style 1 shows a date. */
export function workbookOf(sheets) {
  const names = Object.keys(sheets);
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const relations = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const cell = (value, place) => {
    if (value === null) return '';
    if (value.error) return `<c r="${place}" t="e"><f>1/0</f><v>${value.error}</v></c>`;
    if (typeof value === 'string') return `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
    return `<c r="${place}"${value.serial ? ' s="1"' : ''}><v>${value.serial ?? value}</v></c>`;
  };
  const row = (values, at) =>
    `<row r="${at + 1}">${values.map((value, column) => cell(value, 'ABCDEF'[column] + (at + 1))).join('')}</row>`;
  const sheet = (name) =>
    `<worksheet ${main}><sheetData>${sheets[name].map(row).join('')}</sheetData></worksheet>`;
  const listed = names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at}"/>`);
  const linked = names.map(
    (_, at) => `<Relationship Id="r${at}" Type="${relations}/worksheet" Target="worksheets/sheet${at}.xml"/>`,
  );
  return zipOf({
    'xl/workbook.xml': `<workbook ${main} xmlns:r="${relations}"><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${linked.join('')}<Relationship Id="s" Type="${relations}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml': `<styleSheet ${main}><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(names.map((name, at) => [`xl/worksheets/sheet${at}.xml`, sheet(name)])),
  });
}
