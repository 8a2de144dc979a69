// Warns of amounts that cannot mean what they seem to, in tables and maps alike.
import { quote } from '../errors.ts';
import type { Columns } from '../network/columns.ts';
import { tidy } from '../network/decimals.ts';
import type { Problem } from '../network/problem.ts';
import { singletons, unite } from '../sets.ts';
import { type Warning, warning } from '../warnings.ts';

const MONEY =
  /revenue|profit|income|npv|price|\b(eur|usd|gbp|chf|[dns][keo]k|euros?|dollars?|pounds?)\b|[$\xa3\xa5\u20ac]/;
const QUANTITY =
  /demand|consum|populat|household|dwelling|premises|resident|bedarf|verbrauch|\b(loads?|peak|pop|homes|houses|people|heat|energy|power|area|floors|p set|mdot|[kmg]wh?a?)\b|^1$/;

/** A profit is value less cost, which makes sense only if the value is money, or has a price. */
export function warnOfUnpricedValue({ profit, money, units, warnings }: Problem, column = ''): void {
  if (!profit || money?.price !== undefined) return;
  const wordsOf = (name: string): string => name.toLowerCase().replace(/[_.()[\]-]/g, ' ');
  const name = wordsOf(column);
  // A product may have the price in it.
  const isQuantity = units.value
    ? units.value !== units.cost && !MONEY.test(wordsOf(units.value)) && !/^[kM]?[A-Z]{3}$/.test(units.value)
    : QUANTITY.test(name) && !MONEY.test(name) && !/[*\xd7]/.test(name);
  if (!isQuantity) return;
  const value = units.value ? `a value in ${quote(units.value)}` : `the value ${quote(column)}`;
  const reason = `the profit takes costs from ${value}, which is not money; set the option "price" to what a unit of it earns in a year`;
  warnings.push(warning('doubtful', reason));
}

/** A plan has no loop, so even the richest tree that spans the network leaves out the value of some edges. */
export function warnOfValueOnLoops({ value, from, to, edgeValue }: Columns, warnings: Warning[]): void {
  if (!edgeValue || !hasLoop(value.length, from, to)) return;
  const order = Int32Array.from(edgeValue.keys()).sort((a, b) => edgeValue[b] - edgeValue[a]);
  const sets = singletons(value.length);
  let [lost, count] = [0, 0];
  for (const edge of order) {
    if (unite(sets, from[edge], to[edge]) || edgeValue[edge] === 0) continue;
    lost += edgeValue[edge];
    count++;
  }
  if (count === 0) return;
  const all = [value, edgeValue].reduce((sum, amounts) => amounts.reduce((part, amount) => part + amount, sum), 0);
  const share = Number(((100 * lost) / all).toPrecision(2));
  const edges = count === 1 ? 'an edge that closes a loop' : `${count} edges that close loops`;
  const reason = `a plan has no loops, so a value of at least ${tidy(lost)} (${share}% of all), on ${edges}, can never be earned; to count it, give it to nodes or buildings`;
  warnings.push(warning('doubtful', reason));
}

function hasLoop(nodes: number, from: Int32Array, to: Int32Array): boolean {
  const sets = singletons(nodes);
  return from.some((node, edge) => !unite(sets, node, to[edge]));
}
