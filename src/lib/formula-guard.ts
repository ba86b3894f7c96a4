// A spreadsheet runs text that starts like a formula, so an apostrophe goes before it. These patterns are also
// given to DuckDB, whose dialect has no look-ahead.

/** Apostrophes of the text's own count too, or a reader could not tell them from the guard. */
export const FORMULA_START = /^'*[=+\-@\t\r]/;
/** A bare sign or number, or `-5 °C rest`: no formula goes on like that, and none acts without these marks. */
export const HARMLESS = /^[+-](?:[0-9.,]*|[0-9.,]+(?: ?°| \p{L})[^(|!]*)$/u;
export const GUARDED = /^'+[=+\-@\t\r]/;

export const asPlainText = (text: string): string =>
  FORMULA_START.test(text) && !HARMLESS.test(text) ? `'${text}` : text;

export const withoutGuard = (text: string): string => (GUARDED.test(text) ? text.slice(1) : text);
