import type { Source } from '../../source';
import { visitXml, type Visitor } from './xml';

/** A character that XML cannot hold is written as `_x000D_`. */
export const unescapeText = (text: string): string =>
  text.includes('_x')
    ? text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    : text;

/** Joins the runs of a shared or inline string, without the phonetic guides of Japanese text. */
export class RichText implements Visitor {
  private runs = '';
  private isInRun = false;
  private isPhonetic = false;

  open(name: string): void {
    if (name === 'rPh') this.isPhonetic = true;
    this.isInRun = name === 't' && !this.isPhonetic;
  }

  text(text: string): void {
    if (this.isInRun) this.runs += text;
  }

  close(name: string): void {
    if (name === 'rPh') this.isPhonetic = false;
    this.isInRun = false;
  }

  take(): string {
    const text = unescapeText(this.runs);
    this.runs = '';
    return text;
  }
}

export async function readSharedStrings(source: Source): Promise<string[]> {
  const strings: string[] = [];
  const rich = new RichText();
  await visitXml(source, {
    open: (name) => rich.open(name),
    text: (text) => rich.text(text),
    close: (name) => (name === 'si' ? strings.push(rich.take()) : rich.close(name)),
  });
  return strings;
}
