// What the properties of the input `plants` say: each plant's cost, capacity and cost for each unit of load.
import { InputError, quote } from '../../../errors.ts';
import type { Features } from '../../../geometry/features.ts';
import { type Context, switchOn } from '../../../records/context.ts';
import type { Header } from '../../../records/roles/header.ts';
import type { Hint } from '../../../records/roles/hints.ts';
import { Claims, loose } from '../../../records/roles/names.ts';
import { Sheet } from '../features/sheet.ts';

/** By plant, with NaN where it has none. */
export type PlantAmounts = Record<keyof typeof fields, Float64Array>;

/** A cost for each kW is no whole cost, though it is spelt as one once its unit is dropped. */
const perLoad = /^(cost|capex|price|eur|usd|gbp|chf)\W*_?(\/|per)?[\s_(]*(eur\/)?k(w|va)\)?$/;

/** The plain names of each amount's column, the best first, and the hints that a column by another name holds it. */
const fields = {
  loadCost: { names: ['loadcost'], hints: [] },
  cost: { names: ['cost', 'costs', 'fixedcost', 'capex'], hints: ['money'] },
  capacity: { names: ['capacity', 'maxload'], hints: ['limit', 'load'] },
} satisfies Record<string, { names: string[]; hints: Hint[] }>;

/**
 * The option `columns` may name the plants' `cost` or `capacity`, if the lines have no such property. That name is then
 * taken out of the context's options. Capacities and load costs switch loads on in it.
 */
export function readPlants(features: Features, lineNames: string[], context: Context): [Sheet, PlantAmounts] {
  const { options } = context;
  const names = features.names();
  const given = Object.fromEntries(
    (['cost', 'capacity'] as const).flatMap((role) => {
      const has = (list: string[]): boolean => new Claims(list, options.columns).has(role);
      return options.columns?.[role] !== undefined && has(names) && !has(lineNames)
        ? [[role, options.columns[role]]]
        : [];
    }),
  );
  if (Object.keys(given).length > 0)
    options.columns = Object.fromEntries(Object.entries(options.columns ?? {}).filter(([role]) => !(role in given)));
  const sheet = new Sheet(features, { ...context, options: { columns: given }, columns: {} }, { names });
  const { header } = sheet;

  const read = (field: keyof typeof fields): Float64Array => {
    if (field !== 'loadCost' && field in given) return sheet.amounts(header.findAmount(field));
    const formula = header.formulaOf(columnOf(header, field));
    if (formula?.column !== undefined && field !== 'loadCost') header.take(field, formula.column);
    return sheet.amounts(formula && header.takeFormula('cost', formula));
  };
  const amounts = { loadCost: read('loadCost'), cost: read('cost'), capacity: read('capacity') };
  for (const field of ['cost', 'capacity'] as const)
    if (amounts[field].every(Number.isNaN)) warnOfUnused(header, field);

  const isLimited = [amounts.capacity, amounts.loadCost].some((list) => list.some((amount) => amount >= 0));
  if (isLimited && options.loads !== false && loose(options.columns?.load ?? '') !== 'none') {
    options.loads = true;
    switchOn(context, { loads: true });
  }
  return [sheet, amounts];
}

function columnOf(header: Header, field: keyof typeof fields): number | undefined {
  const tests = fields[field].names.map((name) => (column: number) => header.plainNames[column] === name);
  if (field === 'loadCost') tests.push((column) => perLoad.test(loose(header.names[column])));
  const [column, rival] = tests.map((test) => header.free().filter(test)).find((found) => found.length > 0) ?? [];
  if (rival === undefined) return column;
  const reason = `${quote(header.names[column])} or ${quote(header.names[rival])} could be the plants' ${field}; rename one`;
  throw new InputError('invalid', reason, header.place);
}

function warnOfUnused(header: Header, field: 'cost' | 'capacity'): void {
  const looksLike = (column: number): boolean =>
    fields[field].hints.some((hint) => header.suggests(hint, column)) &&
    (field === 'cost' || !header.suggests('money', column)) &&
    header.holdsAmounts(column);
  const column = header.free().find(looksLike);
  if (column === undefined) return;
  const advice = `to make it their ${field}, set the option "columns" to ${header.choice(field, column)}`;
  header.warn(`the plants' ${quote(header.names[column])} is left out; ${advice}`);
}
