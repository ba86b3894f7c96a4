import * as z from 'zod';
import { sqlName } from '../../analysis/readable-sql';
import { implausibleIn, type Check, type Quantity } from '../../brewing/plausible';
import { columnIn, unitInName, type Role } from '../../brewing/recognise';
import { converted, unitLabels, type Unit } from '../../brewing/units';
import { isNumeric, type Column } from '../../engine/table';
import { listOf } from '../../lib/format';
import { newName, type Form } from './form';
import { defineStep, optionalText, type RegisteredStep, type StepContext, type StepKind } from './step';
import {
  checksIn,
  gravityFields,
  gravityOptions,
  guessGravityUnit,
  inUnit,
  warnOfUnknownUnits,
  type UnitSource,
} from './units';
import { chosen, chosenNumbers, filledIn, isText, outputName, withColumns } from './writing';

export interface Operand {
  label: string;
  /** The columns that prefill it, the likeliest first. */
  roles: Role[];
  is?: 'gravity' | 'colour' | 'text' | Quantity;
}

/** Picks between SQL for specific gravity and SQL for °Plato or Brix, row by row if need be. */
type ByUnit = (inSg: string, inDegrees: string) => string;

interface Formula<Key extends string> extends Pick<StepKind, 'id' | 'label' | 'hint'> {
  isRuleOfThumb?: boolean;
  /** Each is an option that names a column. */
  operands: Record<Key, Operand>;
  /** By column name. Operands come as SQL: colours in SRM, and gravities in `gravityIn`. */
  outputs: (operands: Record<Key, string>, byUnit: ByUnit) => Record<string, string>;
  /** `own` leaves each gravity in its own unit. */
  gravityIn?: Unit | 'own';
}

type Options = Partial<Record<string, string>> & UnitSource & { colourUnit: 'srm' | 'ebc' };

/** A step that applies brewing macros. It prefills its columns, converts their units and flags implausible values. */
export function brewingStep<Key extends string>(formula: Formula<Key>): RegisteredStep {
  const { id, label, hint, isRuleOfThumb } = formula;
  const operands = Object.entries<Operand>(formula.operands);
  const keyOf = (is: Operand['is']) => operands.find(([, operand]) => operand.is === is)?.[0];
  const [gravity, colour] = [keyOf('gravity'), keyOf('colour')];
  const outputNames = Object.keys(formula.outputs({} as Record<Key, string>, () => ''));
  const onlyName = outputNames.length === 1 ? outputNames[0] : undefined;

  const kind: StepKind<Options> = {
    ...{ id, label, hint },
    group: isRuleOfThumb ? 'Rules of thumb' : 'Brewing',
    makes: `with_${outputNames[0]}`,
    create(columns) {
      const picked = Object.fromEntries(
        operands.map(([key, { roles }]) => [key, columnIn(columns, ...roles)]),
      );
      const isEbc = colour && unitInName(picked[colour] ?? '') === 'ebc';
      return {
        ...picked,
        ...(gravity && guessGravityUnit(columns, picked[gravity])),
        ...(isEbc && { colourUnit: 'ebc' }),
      };
    },
    form: (step): Form<Options> => [
      ...operands.map(([key, { label, is }]) => ({
        key,
        label,
        type: 'column' as const,
        only: is === 'text' ? isText : isNumeric,
      })),
      ...(gravity ? gravityFields(step) : []),
      colour !== undefined && {
        key: 'colourUnit',
        label: 'Colour in',
        type: 'choice',
        labels: unitLabels(['srm', 'ebc']),
      },
      onlyName !== undefined && newName(onlyName),
    ],
    summary: (step) => listOf(operands.flatMap(([key]) => step[key] ?? [])),
    async plan(step, context) {
      const read = operands.map(([key, operand]) => ({
        key,
        ...readOperand(operand, step[key], step, formula.gravityIn, context),
      }));
      await warnOfUnknownUnits(context, step);
      (
        await implausibleIn(
          context,
          context.from,
          read.flatMap(({ checks }) => checks),
        )
      ).forEach(context.warn);
      if (isRuleOfThumb) context.note('A rule of thumb, not a measurement.');
      const values = Object.fromEntries(read.map(({ key, sql }) => [key, sql])) as Record<Key, string>;
      const outputs = Object.entries(formula.outputs(values, byUnitOf(step, context)));
      return withColumns(
        context,
        outputs.map(([name, sql]) => [outputName(context.input, step.as, name), sql]),
      );
    },
  };
  const options = {
    ...Object.fromEntries(operands.map(([key]) => [key, optionalText])),
    ...(gravity && gravityOptions),
    ...(colour && { colourUnit: z.enum(['srm', 'ebc']).default('srm') }),
    ...(onlyName && { as: optionalText }),
  };
  return defineStep<z.ZodRawShape>({
    ...(kind as unknown as StepKind<Record<string, unknown>>),
    options,
  });
}

function readOperand(
  { label, is }: Operand,
  name: string | undefined,
  step: Options,
  gravityIn: Unit | 'own' = 'sg',
  context: StepContext,
): { sql: string; checks: Check[] } {
  const column: Column = (is === 'text' ? chosen : chosenNumbers)(
    context.input,
    filledIn(name, `choose a column for “${label}”`),
  );
  const sql = sqlName(column);
  if (is === 'gravity')
    return {
      sql: gravityIn === 'own' ? sql : inUnit(context, column, step, gravityIn),
      checks: checksIn(column, step),
    };
  if (is === 'colour')
    return {
      sql: converted(sql, step.colourUnit, 'srm'),
      checks: checksIn(column, { unit: step.colourUnit }),
    };
  return { sql, checks: is && is !== 'text' ? [{ column: column.name, quantity: is }] : [] };
}

function byUnitOf({ unit, unitColumn }: Options, { input }: StepContext): ByUnit {
  return (inSg, inDegrees) => {
    if (!unitColumn) return unit === 'sg' ? inSg : inDegrees;
    const named = `unit_named(${sqlName(chosen(input, unitColumn))})`;
    return `case\n  when ${named} = 'sg' then ${inSg}\n  when ${named} in ('plato', 'brix') then ${inDegrees}\nend`;
  };
}
