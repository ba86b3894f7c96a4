import * as z from 'zod';
import { conditionSchema, conditionsSql, describeCondition } from '../../../analysis/condition';
import { defineStep } from '../step';
import { rowsWhere } from '../writing';

export const filter = defineStep({
  id: 'filter',
  label: 'Filter rows',
  group: 'Rows',
  makes: 'filtered',
  options: {
    conditions: z.array(conditionSchema).default([]),
    action: z.enum(['keep', 'remove']).default('keep'),
    match: z.enum(['all', 'any']).default('all'),
  },
  form: ({ conditions }) => [
    { key: 'conditions', label: 'Conditions', type: 'conditions' },
    conditions.length > 0 && {
      key: 'action',
      label: 'Matching rows',
      type: 'choice',
      labels: { keep: 'Keep', remove: 'Remove' },
    },
    conditions.length > 1 && {
      key: 'match',
      label: 'A row must meet',
      type: 'choice',
      labels: { all: 'All conditions', any: 'Any condition' },
    },
  ],
  summary({ conditions, action, match }) {
    const words = conditions
      .map(describeCondition)
      .filter(Boolean)
      .join(match === 'all' ? ' and ' : ' or ');
    return words && (action === 'keep' ? words : `remove ${words}`);
  },
  plan({ conditions, action, match }, context) {
    const tests = conditionsSql(context.input, conditions);
    // An untouched slider is a filter that lets everything through, not a mistake.
    if (tests.length === 0) return { sql: `select *\nfrom ${context.from}`, keepsRows: true };
    const test = tests.join(match === 'all' ? '\n  and ' : '\n  or ');
    // `not (…)` would also drop the rows where the column is missing.
    return rowsWhere(context, action === 'keep' ? test : `(${test}) is not true`);
  },
});
