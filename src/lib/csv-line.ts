import { asPlainText } from './formula-guard';

export function quoteField(text: string, separator: string): string {
  return /["\r\n]/.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text;
}

function csvField(text: string): string {
  const plain = asPlainText(text);
  return plain === text ? quoteField(text, ',') : `"${plain.replaceAll('"', '""')}"`;
}

export const toCsvLine = (texts: string[]): string => `${texts.map(csvField).join(',')}\r\n`;
