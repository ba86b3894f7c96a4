import writeWorkbook, { type Cell } from 'write-excel-file/universal';
import type { Value } from '../engine/values';
import { dayText, floorDivide, timestampText } from '../import/formats/moments';
import { APP_NAME, DECIMAL_FORMAT, TIMESTAMP_FORMAT } from '../import/formats/xlsx/own-marks';
import { MICROS_A_DAY, MICROS_A_SECOND, SERIAL_EPOCH } from '../import/values/calendar';
import { formatCount } from '../lib/format';
import type { ExportColumn, Sink } from './sink';

const LONGEST_TEXT = 32_767;
/** A spreadsheet keeps 15 digits, and its calendar is wrong before March 1900. */
const LONGEST_WHOLE = 1e15;
const FIRST_DAY = -25_508;
const LAST_DAY = 2_932_896;

/** What XML cannot hold, or would change, and what would be taken for such an escape. */
const UNSAFE = /[^\P{Cc}\t\n]|[\ufdd0-\ufdef\ufffd-\uffff]|_(?=x[\dA-Fa-f]{4})/gu;

const escapeText = (text: string) =>
  text.replace(UNSAFE, (letter) => `_x${letter.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`);

function dateCell(day: number): Cell {
  return day < FIRST_DAY || day > LAST_DAY
    ? dayText(day)
    : { value: day + SERIAL_EPOCH, format: 'yyyy-mm-dd' };
}

function timestampCell(micros: bigint): Cell {
  const day = Number(floorDivide(micros, BigInt(MICROS_A_DAY)));
  if (day < FIRST_DAY || day > LAST_DAY) return timestampText(micros);
  const ofDay = Number(micros - BigInt(day) * BigInt(MICROS_A_DAY));
  const format = TIMESTAMP_FORMAT + (ofDay % MICROS_A_SECOND ? '.000' : '');
  return { value: day + SERIAL_EPOCH + ofDay / MICROS_A_DAY, format };
}

/** A text goes in as a text, so one that starts with `=` is never run. */
function cellOf(value: Value, { name, kind }: ExportColumn): Cell {
  if (value === null) return null;
  if (typeof value === 'string' && value.length > LONGEST_TEXT) {
    throw new Error(
      `A value in ${name} is over a spreadsheet’s limit of ${formatCount(LONGEST_TEXT)} characters. Export as CSV or Parquet.`,
    );
  }
  if (typeof value === 'string') return escapeText(value);
  if (typeof value === 'boolean') return value;
  if (kind === 'timestamp') return timestampCell(BigInt(value as number | bigint));
  const number = Number(value);
  if (kind === 'date') return dateCell(number);
  if (kind === 'decimal' && Number.isSafeInteger(number)) return { value: number, format: DECIMAL_FORMAT };
  const fits = kind === 'integer' ? Math.abs(number) < LONGEST_WHOLE : Number.isFinite(number);
  return fits ? number : `${value as number | bigint}`;
}

const sign = (xml: string) => xml.replace(/<workbook\b[^>]*>/, `$&<fileVersion appName="${APP_NAME}"/>`);
const SIGNATURE = { files: { transform: { 'xl/workbook.xml': { transform: sign } } } };

export function xlsxSink(name: string, columns: ExportColumn[]): Sink {
  const rows: Cell[][] = [columns.map((column) => ({ value: escapeText(column.name), fontWeight: 'bold' }))];
  const widths = columns.map((column) => ({
    width: Math.min(40, Math.max(column.name.length + 2, column.kind === 'timestamp' ? 23 : 12)),
  }));
  return {
    add(values) {
      for (const row of values[0]!.keys())
        rows.push(columns.map((column, at) => cellOf(values[at]![row]!, column)));
    },
    finish: () =>
      writeWorkbook(
        rows,
        {
          sheet: name.replace(/[\\/?*:[\]]/g, '_').slice(0, 31),
          columns: widths,
          stickyRowsCount: 1,
        },
        { features: [SIGNATURE] },
      ).toBlob(),
  };
}
