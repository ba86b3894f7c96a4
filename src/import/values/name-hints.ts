// What a column's name suggests. A hint only tips a balance that the values leave open.

const word = (words: string) =>
  new RegExp(`(^|[^\\p{L}])(${words.replaceAll(' ', '|')})s?($|[^\\p{L}])`, 'iu');

/** Not “plate count” or “batch size”, nor a bare ID or NO, which may be a diameter or a gas. */
export const CODE_NAME =
  /(^|[\s_-])(code|lot|batch|well|serial|sku|barcode|version|nr|nummer)\.?$|[\s_-](id|no)\.?$/i;
/** Under one of these, `1E2` names something. */
export const ITEM_NAME = /^(id|sample|probe|charge|tank|plate|position|bin)$/i;
/** Names of columns that hold words or codes. */
export const LABEL_NAME = word(
  'id no nr code key lot batch charge well sample probe name label beer bier wine wein brand style sorte product produkt tank site type group variety taster item index row',
);
export const DATE_NAME = /time|date|datum|zeit|epoch|stamp|created|updated|(^|[_ ])(at|ts|day|tag|when|on)$/i;
/** Unlike a time or a day, these are never an amount. */
export const CALENDAR_NAME = /(^|[\s_-])date$|datum$|^(month|monat|fecha)$/i;
export const VERSION_NAME = /version|firmware|release|build|section|chapter|^(v|ver|rev|fw)\.?$/i;

export const GRAVITY_NAME = new RegExp(`gravity|densit|dichte|${word('og fg sg').source}`, 'iu');
/** These are small, and often have three decimals. */
export const READING_NAME = new RegExp(
  `absorb|extin|ratio|fa[ck]tor|${word('ph od abs e ta va abv').source}`,
  'iu',
);
export const AMOUNT_NAME =
  /menge|volum|lit(er|re)|count|anzahl|st(ü|ue)ck|qty|quantit|amount|betrag|pri[cx]|preis|cost|kosten|umsatz|absatz|sales|revenue|total|summe|flaschen|bottles|weight|gewicht/i;
