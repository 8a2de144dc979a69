// Chooses and reads amounts, for tables and layers alike. Each is a column, a number or a product.
import { floats } from '../arrays.ts';
import { InputError, quote } from '../errors.ts';
import { amountsOf, type NamedAmount } from '../options/amounts.ts';
import { type Context, partsOfOptions } from './context.ts';
import type { Tabular } from './records.ts';
import type { Formula } from './roles/formula.ts';
import type { Header } from './roles/header.ts';
import { nameSuggests } from './roles/hints.ts';
import { listOf } from './roles/rivals.ts';

/** The amounts beyond values and costs that the parts in use call for, of those that this header has. */
export function chooseAmounts(header: Header, of: 'nodes' | 'edges', context: Context): [NamedAmount, Formula][] {
  return optionalOf(of, context).flatMap((amount) => {
    const formula = header.findAmount(amount.role);
    if (!formula) checkLack(amount, header, context);
    return formula ? [[amount, formula]] : [];
  });
}

/** The value of an edge is left out, since it shares its role with the value of a node. */
export const optionalOf = (of: 'nodes' | 'edges', { parts }: Context): NamedAmount[] =>
  amountsOf(parts).filter((amount) => amount.of === of && amount.role !== 'value');

/** Refuses an amount that options ask for and no column has. A stored input's own fields ask for less. */
export function checkLack({ role }: NamedAmount, header: Header, { options }: Context): void {
  if (header.isNone(role)) return;
  if (role === 'load' && partsOfOptions(options).loads) throw noLoads(header);
  if (role === 'nodeCost' && options.nodeCosts && header.unusedFor(role) !== undefined) header.missing([role]);
}

/** The fix is a column that looks like a load, else the value if that is a quantity, else 1 for each node. */
function noLoads(header: Header): InputError {
  const [value = header.lastResort('value')] = header.claimants('value');
  const likely = header.guess('load', [...header.names.keys()]);
  const ofValue = header.product('value')?.name ?? (value === undefined ? undefined : header.nameOf(value));
  const isMoney = (name: string): boolean => nameSuggests('money', name) || /revenue|profit|income|prize/i.test(name);
  const load = likely !== undefined ? header.nameOf(likely) : ofValue && !isMoney(ofValue) ? ofValue : '1';
  const scaled = likely === undefined && load !== '1' ? `, or ${quote(`load=${load}*0.5`)} to scale it` : '';
  const reason = `the options ask for loads, so expected a column for "load", but found ${listOf(header.names)}; give it with the option "columns", as in ${quote(`load=${load}`)}${scaled}`;
  return new InputError('invalid', reason, header.place, { columns: { ...header.given, load } });
}

/**
 * Each formula by row, with NaN for a blank. The columns are read together, since one may show another's decimal mark.
 * The caller checks the `unchecked` column itself.
 */
export function readAmounts(
  table: Tabular,
  formulas: readonly (Formula | undefined)[],
  unchecked?: number,
): (Float64Array | undefined)[] {
  const columns = [...new Set(formulas.flatMap((formula) => formula?.columns ?? []))];
  const read = table.amounts(columns);
  const isShared = formulas.filter((formula) => formula?.columns.includes(unchecked ?? -1)).length > 1;
  for (const [i, column] of columns.entries())
    if (column !== unchecked || isShared) checkAmounts(table, column, read[i]);
  const cellsOf = (column: number): Float64Array => read[columns.indexOf(column)];
  return formulas.map((formula) => {
    if (!formula) return undefined;
    if (formula.column !== undefined) return cellsOf(formula.column);
    const measures = formula.measures.map((name) => table.measure?.(name) as Float64Array);
    const product = floats(table.count).fill(formula.factor);
    for (const factors of [...formula.columns.map(cellsOf), ...measures])
      for (let row = 0; row < product.length; row++) product[row] *= factors[row];
    const row = product.indexOf(Infinity);
    if (row >= 0) throw new InputError('too_large', `${quote(formula.name)} is too large`, table.place(row));
    return rounded(product);
  });
}

function checkAmounts(table: Tabular, column: number, amounts: Float64Array): void {
  for (let row = 0; row < amounts.length; row++) {
    if (!(amounts[row] < 0 || amounts[row] === Infinity)) continue;
    const { header } = table;
    const role = header.roleOf(column);
    const advice = role === 'load' && amounts[row] < 0 ? '; a node that feeds the network is a source' : '';
    const noun = role === 'nodeCost' ? 'cost' : role;
    const expected = noun ? `a ${noun} that is a number` : `a number under ${quote(header.names[column])}`;
    const reason = `expected ${expected}, zero or more, but found ${amounts[row]}${advice}`;
    throw new InputError('invalid', reason, table.place(row, column));
  }
}

/** Totals of up to 15 digits add exactly. Some are left for the other amounts of a profit. */
const TOTAL_DIGITS = 13;
const EXACT_PLACES = 6;
const MEAN_DIGITS = 7;

/** In place. Products that end within six decimal places are exact, and others keep seven digits of their mean. */
function rounded(products: Float64Array): Float64Array {
  let [total, count, isShort] = [0, 0, true];
  for (const product of products) {
    if (!(product > 0)) continue;
    total += product;
    count++;
    const units = product * 10 ** EXACT_PLACES;
    if (Math.abs(units - Math.round(units)) > 1e-14 * units) isShort = false;
  }
  if (count === 0) return products;
  const digitsOf = (amount: number): number => Math.floor(Math.log10(amount)) + 1;
  const wanted = isShort ? EXACT_PLACES : MEAN_DIGITS - digitsOf(total / count);
  const scale = Number(`1e${Math.max(0, Math.min(wanted, TOTAL_DIGITS - digitsOf(total), 22))}`);
  for (let row = 0; row < products.length; row++) products[row] = Math.round(products[row] * scale) / scale;
  return products;
}
