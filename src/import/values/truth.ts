/** What spreadsheets in other languages write, always in capitals. Danish is left out, since its SAND is also a soil. */
const TRUE_WORDS = 'WAHR VRAI VERDADERO VERDADEIRO VERO WAAR SANT SANN TOSI PRAWDA PRAVDA IGAZ DOĞRU ИСТИНА';
const FALSE_WORDS = 'FALSCH FAUX FALSO ONWAAR FALSKT USANN EPÄTOSI FAŁSZ NEPRAVDA HAMIS YANLIŞ ЛОЖЬ';

export const LOCAL_TRUTHS = new Map([
  ...TRUE_WORDS.split(' ').map((word) => [word, true] as const),
  ...FALSE_WORDS.split(' ').map((word) => [word, false] as const),
]);

export const truthOf = (text: string): boolean | undefined =>
  /^(true|false)$/i.test(text) ? text.length === 4 : LOCAL_TRUTHS.get(text);
