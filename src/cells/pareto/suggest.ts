import { columnFacts, measuresOf } from '../../engine/column-facts';
import type { Queries } from '../../engine/queries';
import { isNumeric, type Table } from '../../engine/table';
import type { ParetoSpec } from './spec';

const LOSS_NAME = /loss|waste|scrap|defect|reject|downtime/i;
const CAUSE_NAME = /cause|reason|defect|fault|type/i;
const AMOUNT_NAME = /^(n|count|frequency|quantity|amount|cost|minutes|hours)$/i;

export async function suggestCauses(db: Queries, input: Table): Promise<Partial<ParetoSpec>> {
  const facts = await columnFacts(db, input);
  const losses = measuresOf(facts).filter(({ name }) => LOSS_NAME.test(name));
  if (losses.length > 1) return { columns: losses.map(({ name }) => name) };
  const texts = facts.filter(({ kind, role }) => kind === 'text' && role !== 'text');
  const category =
    texts.find(({ name }) => CAUSE_NAME.test(name)) ??
    texts.find(({ role }) => role === 'category' || role === 'label') ??
    facts.find(({ role }) => role === 'category');
  const value = losses[0] ?? facts.find((column) => isNumeric(column) && AMOUNT_NAME.test(column.name));
  return { category: category?.name, value: value?.name };
}
