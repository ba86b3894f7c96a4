import type { Source } from '../../source';
import type { Scalar } from '../converted';
import { addressOf, columnOf, rowOf } from './addresses';
import { isoValue, numberValue } from './cell-values';
import { Findings } from './findings';
import { RichText, unescapeText } from './strings';
import type { Workbook } from './workbook';
import { damaged, isTrue, visitXml, type Attributes, type Visitor } from './xml';

export type Value = NonNullable<Scalar>;
export type OnValue = (row: number, column: number, value: Value) => void;

/** A row or a cell that does not give its address follows the one before it. */
class CellReader implements Visitor {
  readonly findings = new Findings();
  private readonly inline = new RichText();
  private row = 0;
  private column = -1;
  private cell?: Attributes;
  private stored?: string;
  private isInValue = false;
  private hasFormula = false;
  private isInData = false;
  private isRowHidden = false;

  constructor(
    private readonly book: Workbook,
    private readonly onValue: OnValue,
  ) {}

  open(name: string, attributes: () => Attributes): void {
    if (this.cell) {
      this.isInValue = name === 'v';
      if (this.isInValue) this.stored = '';
      else if (name === 'f') this.hasFormula = true;
      else this.inline.open(name);
    } else if (name === 'sheetData') this.isInData = true;
    else if (name === 'c' && this.isInData) this.openCell(attributes());
    else if (name === 'row' && this.isInData) {
      const { r, hidden } = attributes();
      this.row = Number(r) || this.row + 1;
      this.column = -1;
      this.isRowHidden = isTrue(hidden);
    } else if (name === 'mergeCell') this.findings.merges.push(attributes().ref ?? '');
  }

  text(text: string): void {
    if (this.isInValue) this.stored += text;
    else this.inline.text(text);
  }

  close(name: string): void {
    this.isInValue = false;
    if (name === 'c' && this.cell) this.closeCell(this.cell);
    else if (name === 'sheetData') this.isInData = false;
    else this.inline.close(name);
  }

  private openCell(cell: Attributes): void {
    const isFirst = this.column < 0;
    this.cell = cell;
    this.stored = undefined;
    this.hasFormula = false;
    this.column = cell.r ? columnOf(cell.r) : this.column + 1;
    if (isFirst && cell.r) this.row = rowOf(cell.r);
    if (this.column < 0 || !this.row) throw damaged(`a cell has the address “${cell.r}”`);
  }

  private closeCell(cell: Attributes): void {
    const { findings, row, column } = this;
    this.cell = undefined;
    const value = this.valueOf(cell);
    if (this.hasFormula) {
      // Only a formula that gives text can have an empty result.
      const isCalculated = value !== '' || cell.t === 'e' || (cell.t === 'str' && this.stored !== undefined);
      if (!isCalculated) findings.add('uncalculated', row, column, '');
      else findings.countFormula(value === 0);
    }
    if (value === '') return;
    if (this.isRowHidden) findings.hiddenRows++;
    this.isRowHidden = false;
    this.onValue(row, column, value);
  }

  private valueOf({ t: type, s: style }: Attributes): Value {
    const { book, stored = '' } = this;
    const inline = this.inline.take();
    if (inline || type === 'inlineStr' || type === 'str') return inline || unescapeText(stored);
    const text = stored.trim();
    if (!text) return '';
    if (type === 's') return book.strings[Number(text)] ?? this.lackText();
    if (type === 'b') return isTrue(text.toLowerCase());
    if (type === 'e') {
      this.findings.add('error', this.row, this.column, text);
      return '';
    }
    const format = book.formats[Number(style ?? 0)];
    return (type === 'd' ? isoValue(text, format) : numberValue(text, format, book.isFrom1904))!;
  }

  private lackText(): never {
    throw damaged(`the text of cell ${addressOf(this.row, this.column)} is missing`);
  }
}

/** Hands out each cell that has a value, row by row. */
export async function readCells(source: Source, book: Workbook, onValue: OnValue): Promise<Findings> {
  const reader = new CellReader(book, onValue);
  await visitXml(source, reader);
  return reader.findings;
}
