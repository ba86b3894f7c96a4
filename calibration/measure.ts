import { CALIBRATIONS, casesOf, trialOf, type Calibration, type Case, type Trial } from './suite';

export interface Settings {
  kind?: string;
  /** Only the cases whose design or noise has this in its name. */
  only?: string;
  sizes: number[];
  tables: number;
  seed: number;
}

export type Answer = (calibration: Calibration, trial: Trial) => boolean | Promise<boolean>;

/** Shares of the tables. */
export type Rates = Record<'falseFindings' | 'textbookFalseFindings' | 'power' | 'textbookPower', number>;

const PROMISED = 0.05;
const POWER_SLACK = 0.1;
const POWER_FROM_ROWS = 100;

export async function ratesOf(
  own: Case,
  { tables, seed }: Pick<Settings, 'tables' | 'seed'>,
  answer: Answer,
): Promise<Rates> {
  let [falseFindings, falseByTextbook, found, foundByTextbook] = [0, 0, 0, 0];
  for (let table = seed; table < seed + tables; table++) {
    const [empty, planted] = [trialOf(own, table, false), trialOf(own, table, true)];
    falseByTextbook += Number(empty.textbook());
    falseFindings += Number(await answer(own.calibration, empty));
    found += Number(await answer(own.calibration, planted));
    foundByTextbook += Number(planted.textbook());
  }
  return {
    falseFindings: falseFindings / tables,
    textbookFalseFindings: falseByTextbook / tables,
    power: found / tables,
    textbookPower: foundByTextbook / tables,
  };
}

/** The promised rate, and two and a half standard errors. */
export const mostFalseFindings = (tables: number): number =>
  PROMISED + 2.5 * Math.sqrt((PROMISED * (1 - PROMISED)) / tables);

/** Prints a Markdown table, a row at a time. `answerOf` gives nothing for a kind that is not to be run this way. */
export async function report(
  settings: Settings,
  answerOf: (calibration: Calibration) => Answer | undefined,
): Promise<void> {
  const { kind, only = '', sizes, tables } = settings;
  const kinds = CALIBRATIONS.map(({ cell }) => cell.kind);
  if (kind !== undefined && !kinds.includes(kind))
    throw new Error(`--kind must be one of ${kinds.join(', ')}.`);
  const print = (cells: string[]) => process.stdout.write(`| ${cells.join(' | ')} |\n`);
  const percent = (share: number) => Math.round(100 * share);
  process.stdout.write(
    `\nOf ${tables} tables, in %: false findings · power / the textbook's. A star marks a missed target.\n\n`,
  );
  print(['Cell', 'Noise', ...sizes.map((rows) => `${rows.toLocaleString('en')} rows`)]);
  print(['---', '---', ...sizes.map(() => '---')]);
  for (const calibration of CALIBRATIONS.filter(({ cell }) => cell.kind === (kind ?? cell.kind))) {
    const answer = answerOf(calibration);
    if (!answer) continue;
    for (const own of casesOf(calibration, [0]).filter(({ design, noise }) =>
      `${design.name} ${noise.name}`.includes(only),
    )) {
      const cells = [];
      for (const rows of sizes) {
        const { falseFindings, power, textbookPower } = await ratesOf({ ...own, rows }, settings, answer);
        const isLax = falseFindings > mostFalseFindings(tables);
        const isWeak = rows >= POWER_FROM_ROWS && percent(power) < percent(textbookPower - POWER_SLACK);
        cells.push(
          `${percent(falseFindings)}${isLax ? '\\*' : ''} · ${percent(power)}${isWeak ? '\\*' : ''} / ${percent(textbookPower)}`,
        );
      }
      print([own.design.name, own.noise.name, ...cells]);
    }
  }
}

export const reportCores = (settings: Settings): Promise<void> =>
  report(settings, ({ core }) => core && ((_, trial) => core(trial)));
