import { zipOf } from './files';

const OFFICE = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** A workbook from the XML of its parts. A sheet is its rows, or `{ rows, after, state, type }`. Style n has `formats[n - 1]`, an id or a code. */
export function rawWorkbookOf(sheets, { formats = [], strings = '', settings = '' } = {}) {
  const all = Object.entries(sheets).map(([name, sheet]) => ({
    name,
    ...(typeof sheet === 'string' ? { rows: sheet } : sheet),
  }));
  const join = (items, write) => items.map(write).join('');
  const idOf = (format, at) => (typeof format === 'number' ? format : 164 + at);
  const codes = join(formats, (code, at) =>
    typeof code === 'number' ? '' : `<numFmt numFmtId="${idOf(code, at)}" formatCode='${code}'/>`,
  );
  const styles = join([0, ...formats], (format, at) => `<xf numFmtId="${idOf(format, at - 1)}"/>`);
  const listed = join(
    all,
    ({ name, state = 'visible' }, at) => `<sheet name="${name}" state="${state}" r:id="r${at}"/>`,
  );
  const linked = join(
    all,
    ({ type = 'worksheet' }, at) =>
      `<Relationship Id="r${at}" Type="${OFFICE}/${type}" Target="sheet${at}.xml"/>`,
  );
  return zipOf({
    'xl/workbook.xml': `<workbook xmlns:r="${OFFICE}">${settings}<sheets>${listed}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${linked}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${strings}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>${codes}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>${styles}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      all.map(({ rows = '', after = '' }, at) => [
        `xl/sheet${at}.xml`,
        `<worksheet><sheetData>${rows}</sheetData>${after}</worksheet>`,
      ]),
    ),
  });
}
