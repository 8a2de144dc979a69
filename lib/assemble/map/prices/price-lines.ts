// What each line costs: what a property says, or its length at a rate.

import { quote } from '../../../errors.ts';
import { Features } from '../../../geometry/features.ts';
import { NONE } from '../../../geometry/shapes.ts';
import type { Context } from '../../../records/context.ts';
import type { Formula } from '../../../records/roles/formula.ts';
import { loose, perLengthIn } from '../../../records/roles/usual-names.ts';
import { Tally } from '../../../records/tally.ts';
import { warning } from '../../../warnings.ts';
import { Sheet } from '../features/sheet.ts';
import type { Sorted } from '../features/sorted.ts';
import { doubtOfUnit, holdsLengths, warnOfFalseLengths } from './measure-lines.ts';
import { isPriced, priceAt, type Rate, ratesByLine } from './rates.ts';

export interface LinePrices {
  /** The property or the product that prices the lines, if one does, and whether it is money and no length. */
  name?: string;
  isMoney: boolean;
  /** By line: its whole cost, or NaN if it is to be measured. */
  given: Float64Array;
  /** By line, if the whole costs are stated lengths at their rates: those lengths. */
  statedMetres?: Float64Array;
  rateOf(line: number): Rate;
}

export function priceLines(map: Sorted, context: Context): LinePrices {
  const { lines } = map;
  const rateOf = ratesByLine(lines, context);
  const formula = chooseCost(map, context);
  const prices = (formula ? wholeCosts(map, formula, rateOf, context) : ownRates(map, rateOf, context)) ?? {
    isMoney: false,
    given: lines.amounts(undefined),
    rateOf,
  };
  if (prices.name === undefined && lines.count > 0) context.columns.cost = 'geometry';
  if (map.firstRoute < lines.count) addCostsOfRoutes(map, prices, context);
  if (formula && context.options.connect && context.options.rate === undefined) warnOfBlanks(map, prices, context);
  return prices;
}

function wholeCosts(map: Sorted, formula: Formula, rateOf: LinePrices['rateOf'], context: Context): LinePrices {
  const { header } = map.lines;
  const { name, column } = formula;
  const amounts = map.lines.amounts(formula);
  const isLength = column !== undefined && header.suggests('length', column) && !header.suggests('money', column);
  const isTrusted = header.isGiven('cost') || /weight/i.test(name) || !isLength || doubtOfUnit(map, column);
  if (!isTrusted) warnOfFalseLengths(map, name, amounts, context);
  if (column !== undefined && perLengthIn(name) && !holdsLengths(map, column)) {
    const advice = `if it is for each metre, set the option "columns" to ${quote(`cost=${name}*length`)}`;
    context.warnings.push(warning('doubtful', `took ${quote(name)} as each line's whole cost; ${advice}`));
  }
  if (!isLength || !isPriced(context)) return { name, isMoney: !isLength, given: amounts.slice(), rateOf };
  const given = amounts.map((metres, line) => priceAt(rateOf(line).rate, metres));
  return { name, isMoney: false, given, statedMetres: amounts, rateOf };
}

/** Where a property such as `cost_m` gives each line its own rate, and no option prices the lines otherwise. */
function ownRates(map: Sorted, otherwise: LinePrices['rateOf'], context: Context): LinePrices | undefined {
  const { lines } = map;
  const found = context.options.rate === undefined && !lines.header.isGiven('cost') && lines.header.perLength();
  if (!found) return undefined;
  const formula = lines.header.formulaOf(lines.header.take('cost', found.column)) as Formula;
  const { name } = formula;
  if (!found.isSure && holdsLengths(map, found.column)) return wholeCosts(map, formula, otherwise, context);
  if (!found.isSure) {
    const advice = `if it is each line's whole cost, set the option "columns" to ${quote(`cost=${name}`)}`;
    const unit = found.metres === 1 ? 'a metre' : `${found.metres} m`;
    context.warnings.push(warning('assumed', `took ${quote(name)} as the cost of ${unit}; ${advice}`));
  }
  const rates = lines.amounts(formula);
  const blanks = new Tally(context.warnings, 'assumed');
  for (const [line, rate] of rates.entries())
    if (Number.isNaN(rate))
      blanks.add(
        lines.features.place(line),
        `no ${quote(name)}, unlike other lines, so a metre costs ${otherwise(line).rate}`,
      );
  const rateOf = (line: number): Rate => (rates[line] >= 0 ? { rate: rates[line] / found.metres } : otherwise(line));
  return { name, isMoney: true, given: lines.amounts(undefined), rateOf };
}

function chooseCost(map: Sorted, context: Context): Formula | undefined {
  const { options, warnings } = context;
  const { header, features, count } = map.lines;
  if (count === 0 || header.isNone('cost')) return undefined;
  if (features.numbers.every((_, line) => features.kindOf(line) === NONE)) return header.needAmount('cost');
  const isNamed = header.isGiven('cost');
  if (!isNamed && options.rate !== undefined) return undefined;

  // `connect` measures the lines itself, so only a sum of money can tell it more.
  const [claimant] = header.claimants('cost');
  const isMoney = claimant !== undefined && header.suggests('money', claimant);
  if (!isNamed && !isMoney && header.perLength()) return undefined;
  const isWanted = claimant !== undefined && (isNamed || isMoney || !(options.connect || isPriced(context)));
  const doubt = isWanted ? doubtOfUnit(map, claimant) : undefined;
  const name = quote(header.names[claimant]);
  if (doubt?.isSure && !isNamed && !isMoney) {
    warnings.push(warning('assumed', `${name} ${doubt.reason}, so each line costs its length in metres instead`));
    return undefined;
  }
  if (doubt) {
    const advice = 'to measure metres, set the option "columns" to "cost=geometry"';
    warnings.push(warning('doubtful', `each line costs its ${name}, which ${doubt.reason}; ${advice}`));
  }
  if (isWanted || isNamed) return header.findAmount('cost');
  const unused = header.free().find((column) => header.suggests('money', column) && !header.suggests('worth', column));
  if (unused === undefined || !header.holdsAmounts(unused)) return undefined;
  const key = header.names[unused];
  const advice = `to use it, set the option "columns" to ${quote(`cost=${key}${header.suggests('rate', unused) ? '*length' : ''}`)}`;
  warnings.push(warning('assumed', `each line costs its length, and not its ${quote(key)}; ${advice}`));
  return undefined;
}

/** A route's own `cost` holds however the streets are priced: a bridge is not dug by the metre. */
function addCostsOfRoutes({ lines, layers, firstRoute }: Sorted, prices: LinePrices, context: Context): void {
  const features = new Features(layers, lines.features.numbers.subarray(firstRoute));
  const names = features.names().filter((name) => loose(name) === 'cost');
  const routes = new Sheet(features, { ...context, options: {}, columns: {} }, { names: names.slice(0, 1) });
  for (const [route, cost] of routes.amounts(routes.header.findAmount('cost')).entries())
    if (cost >= 0) prices.given[firstRoute + route] = cost;
}

function warnOfBlanks({ lines }: Sorted, { name, given, rateOf }: LinePrices, { warnings }: Context): void {
  const blanks = new Tally(warnings, 'assumed');
  for (let line = 0; line < given.length; line++)
    if (Number.isNaN(given[line])) blanks.add(lines.features.place(line), unlikeOthers(name, rateOf(line)));
}

export const unlikeOthers = (name: string | undefined, { rate }: Rate): string =>
  `no ${quote(name)}, unlike other lines, so it costs ${rate === 0 ? 'only its size' : 'its length in metres'}`;
