/** What a row calls itself when it is worked out from other rows. */
export interface SummaryLabel {
  kind: 'sum' | 'mean' | 'statistic';
  word: string;
  /** It is seldom anything else. “Total Eclipse”, “All” and “Max” mostly are. */
  isPlain: boolean;
}

const listed = (...lines: string[]) => lines.flatMap((line) => line.split(', '));

const SUMS = listed(
  'total, totals, grand total, subtotal, sub-total, sub total, sum, summe, gesamt, gesamtsumme, zwischensumme',
  'insgesamt, gesamtergebnis, teilergebnis, totaal, subtotaal, totale, totalt, totaux, sous-total, somme, suma',
  'gesamtmenge, gesamtbetrag, endsumme, summa, yhteensä, i alt, összesen, toplam, ukupno, spolu',
  'razem, celkem, итого, всего, 合計, 合计, 小計, 总计, 총계, σ, ∑',
);
const MEANS = listed(
  'average, averages, avg, mean, mean value, mittelwert, durchschnitt, moyenne, promedio, gemiddelde, среднее, 平均, ø, ⌀',
);
const DOUBTFUL_SUMS = listed('all, alle, overall, result, ergebnis, soma, somma, ytd');
const DOUBTFUL_MEANS = listed('mw, mittel, media, média');
const STATISTICS = listed(
  'sd, std, stdev, stddev, st dev, std dev, st. dev, std. dev, standard deviation, stabw, stdabw, standardabweichung',
  's.d, std.dev, std deviation, std error, std. error, standard error, écart-type, spannweite',
  'rsd, %rsd, % rsd, rsd%, rsd %, rsd (%), rsd [%], cv, %cv, % cv, cv%, cv %, cv (%), cv [%], vk %, vk (%)',
  'upper limit, lower limit, usl, lsl, ucl, lcl, obergrenze, untergrenze, sollwert',
  'sem, variance, varianz, min, max, minimum, maximum, median, range, count, anzahl, n',
);

/** These also come before or after the name of a group: “Total 2024”, “Pils Ergebnis”. */
export const LEADING_WORDS = [...SUMS, ...MEANS, 'all', 'alle'].filter((word) => word.length > 1);
export const TRAILING_WORDS = listed(
  'total, subtotal, sum, summe, gesamt, ergebnis, result, average, mean, mittelwert',
);
export const SUMMARY_WORDS = [...SUMS, ...MEANS, ...DOUBTFUL_SUMS, ...DOUBTFUL_MEANS, ...STATISTICS];
export const LONGEST_LABEL = 60;

const AFFIXED = new RegExp(`^(${LEADING_WORDS.join('|')})[ :]| (${TRAILING_WORDS.join('|')})$`, 'u');

function kindOfWord(word: string): SummaryLabel['kind'] {
  if (SUMS.includes(word) || DOUBTFUL_SUMS.includes(word)) return 'sum';
  return STATISTICS.includes(word) ? 'statistic' : 'mean';
}

export function summaryLabel(text: string): SummaryLabel | undefined {
  if (text.length > LONGEST_LABEL) return undefined;
  const tidy = text.toLowerCase().replace(/[ .:]+$/, '');
  if (SUMMARY_WORDS.includes(tidy))
    return { kind: kindOfWord(tidy), word: tidy, isPlain: SUMS.includes(tidy) || MEANS.includes(tidy) };
  const match = AFFIXED.exec(tidy);
  const word = match?.[1] ?? match?.[2];
  return word ? { kind: kindOfWord(word), word, isPlain: false } : undefined;
}

const SIGNING = listed(
  'approved, checked, reviewed, verified, signed, released, prepared, printed, exported, generated, created',
  'geprüft, freigegeben, erstellt, gedruckt, exportiert',
);
const HEADINGS = listed(
  'source, note, notes, remark, remarks, comment, comments, signature, operator, analyst, date, time, instrument, method',
  'quelle, freigabe, unterschrift, bemerkung, bemerkungen, anmerkung, hinweis, prüfer, bearbeiter, datum, stand',
);
const SIGN_OFF = new RegExp(
  [
    `^(${SIGNING.join('|')})( (by|on|at|from|with|von|am|durch)\\b|:|$)`,
    `^(${HEADINGS.join('|')}) ?:`,
    '^(freigabe|unterschrift|signature)$',
    '^[-*=<\\[ ]*(end of (the )?(report|file|data|table|export|list)|ende des)',
    '^(page|seite) \\d+ ?(of|von|/) ?\\d+$',
    '^\\(?[\\d,.]+ (rows?|records?|zeilen|datensätze)( \\p{L}+)?\\)?\\.?$',
    '^(©|copyright )',
  ].join('|'),
  'iu',
);

/** “Checked by: Ann”, “Source: …”, “(12 rows)”. */
export const isSignOff = (text: string): boolean => SIGN_OFF.test(text);
