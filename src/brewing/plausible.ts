import { literal, readableIdent } from '../engine/sql';
import type { Column, Relation } from '../engine/table';
import { countOf, formatNumber } from '../lib/format';
import { columnIn, isAboutBeer, isGravity, roleOf, unitInName } from './recognise';

/** Wide on purpose: a value outside is far more likely a slip or another unit than a rare beer. */
export const QUANTITIES = {
  sg: { label: 'Specific gravity', min: 0.98, max: 1.2 },
  plato: { label: '°Plato or Brix', min: -5, max: 45 },
  abv: { label: 'ABV in %', min: 0, max: 20 },
  ibu: { label: 'IBU', min: 0, max: 200 },
  srm: { label: 'SRM', min: 0, max: 100 },
  ebc: { label: 'EBC', min: 0, max: 200 },
  ph: { label: 'pH', min: 2, max: 9 },
};

export type Quantity = keyof typeof QUANTITIES;

export interface Check {
  column: string;
  quantity: Quantity;
  min?: number;
  max?: number;
  /** For a gravity whose unit differs from row to row. It is judged in the unit of `quantity`. */
  unitColumn?: string;
}

const limitsOf = ({ quantity, min, max }: Check) =>
  [min ?? QUANTITIES[quantity].min, max ?? QUANTITIES[quantity].max] as const;

function judged({ column, quantity, unitColumn }: Check): string {
  const isMixed = unitColumn && (quantity === 'sg' || quantity === 'plato');
  return isMixed
    ? `to_${quantity}(${readableIdent(column)}, ${readableIdent(unitColumn)})`
    : readableIdent(column);
}

/** SQL that is true for an implausible value, and null for a missing one. */
export const implausibleSql = (check: Check): string =>
  `${judged(check)} not between ${limitsOf(check).map(literal).join(' and ')}`;

/** The checks that the names of a table's columns call for. */
export function checksFor(columns: readonly Column[]): Check[] {
  const unitColumn = columnIn(columns, 'gravityUnit');
  return columns.flatMap((column): Check[] => {
    const [role, unit] = [roleOf(column), unitInName(column.name)];
    if (isGravity(column)) {
      const quantity = unit === 'plato' || unit === 'brix' ? 'plato' : 'sg';
      return [{ column: column.name, quantity, unitColumn: unit ? undefined : unitColumn }];
    }
    if (role === 'colour') return [{ column: column.name, quantity: unit === 'ebc' ? 'ebc' : 'srm' }];
    return role === 'abv' || role === 'ibu' || role === 'ph' ? [{ column: column.name, quantity: role }] : [];
  });
}

interface Reader {
  row: <T>(sql: string) => Promise<T>;
}

/** A sentence for each check that some rows of `from` fail. */
export async function implausibleIn(db: Reader, from: string, checks: readonly Check[]): Promise<string[]> {
  if (checks.length === 0) return [];
  const tallies = checks.map((check) => {
    const [min, max] = limitsOf(check);
    const failing = `case when ${implausibleSql(check)} then ${readableIdent(check.column)}::double end`;
    return `[count(${failing}), arg_max(${failing}, abs(${judged(check)}::double - ${literal((min + max) / 2)}))]`;
  });
  const { found } = await db.row<{ found: [count: number, worst: number][] }>(
    `select [${tallies.join(', ')}] as found from ${from}`,
  );
  return checks.flatMap((check, index) => {
    const [count, worst] = found[index]!;
    const range = `${QUANTITIES[check.quantity].label} ${limitsOf(check).join(' to ')}`;
    const values = countOf(count, 'implausible value');
    return count === 0
      ? []
      : `${check.column} has ${values}, ${count === 1 ? 'namely' : 'such as'} ${formatNumber(worst)} (expected: ${range}).`;
  });
}

/** Unasked, only a table that is plainly about beer is judged. */
export function implausibleInBeerTable(
  db: Reader,
  table: Relation,
  judgedColumns = table.columns,
): Promise<string[]> {
  const checks = isAboutBeer(table.columns) ? checksFor(table.columns) : [];
  return implausibleIn(
    db,
    table.relation,
    checks.filter(({ column }) => judgedColumns.some(({ name }) => name === column)),
  );
}
