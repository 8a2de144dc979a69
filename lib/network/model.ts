// Checks the fields of an instance that add loads and money to the plain model of values and costs.
import { InputError, quote } from '../errors.ts';
import type { Parts } from '../options/amounts.ts';
import { isSizeList } from '../options/kinds/sizes.ts';
import { checkValue, modelOptions, type Option } from '../options/table.ts';
import type { Size, Study, Units } from '../types.ts';
import { type Warning, warning } from '../warnings.ts';
import type { Rooted } from './check/marks.ts';
import type { Columns } from './columns.ts';
import { type Scale, scaleOf } from './decimals.ts';
import { type Fields, isObject } from './fields.ts';

export interface Loads {
  /** What a unit of length costs for each unit of load. */
  rate: number;
  /** As given. Empty if there is no price list. */
  sizes: readonly Size[];
  /** The root's, and the default for each source. */
  capacity: number;
  loadCost: number;
  /** The unit in which loads add exactly. */
  scale: Scale;
}

export interface Money {
  /** Absent if a value is money already. */
  price: number | undefined;
  upkeep: number;
  years: number | undefined;
  interest: number;
}

export interface Model {
  loads: Loads | undefined;
  /** Present if it changes the profit, or the result is to show it. */
  money: Money | undefined;
  units: Units;
}

const PLAIN: Model = { loads: undefined, money: undefined, units: {} };
const LOAD_FIELDS = ['loadRate', 'capacity', 'loadCost'] as const;
const MONEY_FIELDS = ['upkeep', 'years', 'interest'] as const;

/** A number, or text that is one with at most a unit after it. */
export const isNumeric = (found: unknown): boolean =>
  typeof found === 'number' || (typeof found === 'string' && /^\s*[-+]?[\d.][\d.,]*\D*$/.test(found));

const mayBeSizes = (found: unknown): boolean =>
  Array.isArray(found)
    ? found.length === 0 || found.some((size) => isObject(size) && ('capacity' in size || 'rate' in size))
    : ArrayBuffer.isView(found) || (typeof found === 'string' && (isSizeList(found) || found.includes('\n')));

/** What the fields of an instance, or the options, switch on. A field that holds something else switches on nothing. */
export function partsAskedBy(fields: Fields): Parts {
  const { loads, loadRate, capacity, loadCost, sizes, sources, upkeep, nodeCosts, valueAt } = fields;
  const isLimited = (source: unknown): boolean =>
    isObject(source) && (isNumeric(source.capacity) || isNumeric(source.loadCost));
  return {
    loads:
      loads === true ||
      isNumeric(loadRate) ||
      isNumeric(capacity) ||
      isNumeric(loadCost) ||
      mayBeSizes(sizes) ||
      (Array.isArray(sources) && sources.some(isLimited)),
    upkeep: isNumeric(upkeep),
    nodeCosts: nodeCosts === true,
    edgeValues: valueAt === 'edge',
  };
}

/**
 * As `partsAskedBy`, for an instance that may have been stored with such a name for a purpose of its own. A part that
 * could change nothing stays off, so that the fields of nodes and edges keep the meanings that they had.
 */
export function partsInUse(fields: Fields, hasNodeLoads: () => boolean): Parts {
  const parts = partsAskedBy(fields);
  const { loads, sizes, profit, price } = fields;
  const hasSizes = mayBeSizes(sizes) && !(Array.isArray(sizes) && sizes.length === 0);
  parts.loads &&= loads === true || hasSizes || hasNodeLoads();
  parts.upkeep &&= profit === true || isNumeric(price);
  return parts;
}

export function checkModel(fields: Fields, columns: Columns, marks: Rooted, warnings: Warning[]): Model {
  const given = modelOptions.filter(({ name }) => (fields[name] ?? undefined) !== undefined);
  if (given.length === 0 && !columns.load && marks.sources.length === 0) return PLAIN;
  const checked: Record<string, unknown> = {};
  // The price comes first among the fields of money.
  const usesMoney = (): boolean => fields.profit === true || checked.price !== undefined;
  for (const option of given) {
    const isUsed = option.group === 'money' ? usesMoney() : columns.load !== undefined || fields.loads === true;
    checked[option.name] = checkField(option, fields[option.name], isUsed, warnings);
  }
  const { nodeCosts, units = {} }: Partial<Study> = checked;
  if (nodeCosts && !columns.nodeCost)
    warnings.push(warning('ignored', '"nodeCosts" changes nothing, since no node has a "cost"'));
  return {
    loads: loadsOf(checked, columns, marks, warnings),
    money: moneyOf(checked, usesMoney(), columns, warnings),
    units,
  };
}

/**
 * A stored instance may hold one of these names for a purpose of its own, and must still open. So a field is refused
 * only if it has the form of the option, and the instance makes use of that part of the model.
 */
function checkField(option: Option, found: unknown, isUsed: boolean, warnings: Warning[]): unknown {
  const { name, kind } = option;
  try {
    return checkValue(option, found, warnings);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const reason = error.message.replace(/^option "\w+": /, '');
    const hasForm =
      name === 'sizes' ? mayBeSizes(found) : (kind.type === 'number' || kind.type === 'integer') && isNumeric(found);
    const isDate = name === 'years' && /^(19|20)\d\d$/.test(String(found));
    if (hasForm && isUsed && !isDate)
      throw error.path ? error : new InputError('invalid', reason, { path: name }, error.fix);
    warnings.push(warning('ignored', `ignored the field ${quote(name)}: ${reason.replace(/^sizes: /, '')}`));
    return undefined;
  }
}

function loadsOf(
  fields: Partial<Study>,
  { load, length }: Columns,
  marks: Rooted,
  warnings: Warning[],
): Loads | undefined {
  const { loads, sizes = [], loadRate = 0, capacity = Infinity, loadCost = 0 } = fields;
  if (!load && !loads && sizes.length === 0) {
    const idle = LOAD_FIELDS.filter((name) => fields[name] !== undefined).map(quote);
    if (marks.sources.some((source) => (source.capacity ?? source.loadCost) !== undefined))
      idle.push("the sources' capacities and load costs");
    if (idle.length > 0) warnings.push(warning('ignored', `ignored ${idle.join(' and ')}, since no node has a "load"`));
    return undefined;
  }
  if (marks.root === undefined && marks.sources.length === 0) {
    const reason = 'loads flow from a start, but there is none; set the option "root" or "sources"';
    throw new InputError('invalid', reason, { path: 'root' });
  }
  if (!load?.some(Boolean)) warnings.push(warning('doubtful', 'no node has a load, so no edge carries any'));
  if ((sizes.length > 0 || loadRate > 0) && !length?.some(Boolean)) {
    const reason =
      'no edge has a "length", so a load adds nothing to its cost; the option "columns" can name one, as in "length=NAME"';
    warnings.push(warning('doubtful', reason));
  }
  return { rate: loadRate, sizes, capacity, loadCost, scale: scaleOf(load ? [load] : [], 'loads', warnings) };
}

function moneyOf(fields: Partial<Study>, isUsed: boolean, { length }: Columns, warnings: Warning[]): Money | undefined {
  const { price, upkeep = 0, years, interest = 0 } = fields;
  const named = MONEY_FIELDS.filter((name) => fields[name] !== undefined).map(quote);
  if (price === undefined && named.length === 0) return undefined;
  if (!isUsed) {
    warnings.push(warning('ignored', `ignored ${named.join(' and ')}, since neither "price" nor "profit" is set`));
    return undefined;
  }
  if (upkeep > 0 && !length?.some(Boolean))
    warnings.push(warning('ignored', '"upkeep" changes nothing, since no edge has a "length"'));
  return { price, upkeep, years, interest };
}

/** What a unit that is earned at the end of each year of the network's life is worth today. */
export function worthOf({ years = 1, interest }: Money): number {
  return interest === 0 ? years : -Math.expm1(-years * Math.log1p(interest)) / interest;
}
