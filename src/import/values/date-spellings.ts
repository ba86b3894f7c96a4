import { isWeekday } from './calendar';

/** Only names that stand for one offset all over the world. CST, IST and BST do not. */
const ZONES: Record<string, string> = {
  WET: '+00',
  WEST: '+01',
  CET: '+01',
  MEZ: '+01',
  CEST: '+02',
  MESZ: '+02',
  EET: '+02',
  EEST: '+03',
  JST: '+09',
  AEST: '+10',
  AEDT: '+11',
  NZST: '+12',
  NZDT: '+13',
  EDT: '-04',
  EST: '-05',
  MDT: '-06',
  MST: '-07',
  PDT: '-07',
  PST: '-08',
};

const REWRITES: [RegExp, string][] = [
  // JavaScript, Java and Go name the zone after its offset.
  [/(?<=[-+]\d\d:?\d\d)(?: \(.*\)|\[.*\]| [A-Z]{3,4})$/, ''],
  [/(?<=:\d\d:\d\d):(?=\d{3}$)/, '.'],
  // C and Java: Mar 4 10:00:00 UTC 2024
  [/^(\p{L}+ \d\d?) (\d\d?:\d\d.*) (\d{4})$/u, '$1 $3 $2'],
  [/^(\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?)(?: Uhr)?,? (.{6,})$/i, '$2 $1'],
  [/^(\d{4})(\d\d)(\d\d)[T_ ](\d\d):?(\d\d):?(\d\d)/, '$1-$2-$3 $4:$5:$6'],
  // A camera's Exif
  [/^(\d{4}):(\d\d):(\d\d) /, '$1-$2-$3 '],
  [/ (\d\d?) ?(?:Uhr|uur|h)$/, ' $1:00'],
  [/(?<=\d) ?(?:Uhr|uur|hrs?|h)$/, ''],
  [/(?<=^.{6,})[ _T](\d\d?) ?h ?(\d\d)$/, ' $1:$2'],
  [/(?<=^.{8,})[ _T](\d\d?)([-.])(\d\d)\2(\d\d)$/, ' $1:$3:$4'],
  [/(?<=^.{6,}) (\d\d?)\.(\d\d)$/, ' $1:$2'],
  [/(?:,? (?:um|om|à|às|alle(?: ore)?|a las?|[-–@|/]) |[_,]|(?<=\D\d{4}|\p{L}\d\d)[-:])(?=\d\d?:\d\d)/u, ' '],
  // Hungarian and Croatian end a date with a point.
  [/(?<=\d\. ?\d\d?\. ?\d+)\.(?= |$)/, ''],
  [/ ['’](?=\d\d$)/, ' '],
];

/** Brings the many ways of joining a date, a time and a zone to the one that `readDate` knows. */
export function respelled(text: string): string {
  const zoned = text.replace(
    /(?<=:\d\d(?: ?[AP]M)?) ([A-Z]{3,4})\b/,
    (all, zone: string) => ZONES[zone] ?? all,
  );
  return REWRITES.reduce((rest, [pattern, replacement]) => rest.replace(pattern, replacement), zoned);
}

const LEADING_WORD = /^(\p{L}{2,}(?:-feira)?)(?:\.?,? |[.,])(?:(?:den|der|the|le|el) )?/u;
const TRAILING_WORD = /,? \(?(\p{L}{2,})\.?\)?(?=$| \d\d?:)/u;

export function withoutWeekday(text: string): string {
  const drop = (all: string, word: string) => (isWeekday(word) ? '' : all);
  return text.replace(LEADING_WORD, drop).replace(TRAILING_WORD, drop);
}
