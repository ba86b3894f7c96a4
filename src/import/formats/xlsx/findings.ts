import { countOf, formatCount, listOf } from '../../../lib/format';
import type { Notice, Problem } from '../../../storage/import-report';
import { LIMITS } from '../../limits';
import { note, warning } from '../../report';
import { addressOf } from './addresses';

const CALCULATE = 'Open the workbook in a spreadsheet, recalculate it and save it.';

const LOSSES = {
  error: {
    reason: 'An error; left empty',
    tell: (count: number, first: string) =>
      `The sheet has ${countOf(count, 'cell')} with an error, such as #DIV/0! or #N/A, the first at ${first}. Errors are read as missing.`,
  },
  uncalculated: {
    reason: 'A formula with no saved result; left empty',
    tell: (count: number, first: string) =>
      `The sheet has ${countOf(count, 'formula')} with no saved result, the first at ${first}, read as missing. ${CALCULATE}`,
  },
  stray: {
    reason: 'Far from the table; left out',
    tell: (count: number, first: string) =>
      `Left out ${countOf(count, 'stray value')} far from the table, ${count > 1 ? 'the first ' : ''}at ${first}.`,
  },
};
type Loss = keyof typeof LOSSES;

/** What a sheet has that its table does not show. */
export class Findings {
  readonly problems: Problem[] = [];
  /** Ranges, such as `A2:A4`. */
  merges: string[] = [];
  hiddenRows = 0;
  private readonly losses = new Map<Loss, { count: number; first: string }>();
  private formulas = 0;
  private areFormulasZero = true;

  add(loss: Loss, row: number, column: number, text: string): void {
    const address = addressOf(row, column);
    const { count = 0, first = address } = this.losses.get(loss) ?? {};
    this.losses.set(loss, { count: count + 1, first });
    if (this.problems.length < LIMITS.listedProblems)
      this.problems.push({ line: row, text: `${address} ${text}`.trim(), reason: LOSSES[loss].reason });
  }

  countFormula(isZero: boolean): void {
    this.formulas++;
    this.areFormulasZero &&= isZero;
  }

  notices(awaitsCalculation: boolean): Notice[] {
    const { merges, hiddenRows, formulas } = this;
    const notices = [...this.losses].map(([loss, { count, first }]) =>
      warning(LOSSES[loss].tell(count, first)),
    );
    // Some libraries save 0 in place of a result.
    if (awaitsCalculation && formulas > 0 && this.areFormulasZero) {
      const zeros = `Every formula (${formatCount(formulas)}) is saved as 0, and may never have been calculated.`;
      notices.push(warning(`${zeros} ${CALCULATE}`));
    }
    if (merges.length > 0) {
      const effect = 'Only the first cell of a merged range has its value, and the rest are read as missing.';
      notices.push(warning(`The sheet has merged cells at ${listOf(merges, 3)}. ${effect}`));
    }
    if (hiddenRows > 0) notices.push(note(`Also read ${countOf(hiddenRows, 'hidden or filtered row')}.`));
    return notices;
  }
}
