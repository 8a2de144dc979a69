// Which other columns could have filled a role that was filled by a usual name.
import { quote } from '../../errors.ts';
import type { Role } from '../../options/types.ts';
import type { Hints } from './hints.ts';
import { isOptional, perLengthIn } from './usual-names.ts';

export interface Rivals {
  /** Those with as good a claim as each other. If there are several, the user must choose. */
  equals: number[];
  /** Those with a weaker claim, which a warning names. */
  others: number[];
}

export function rivalsOf(columns: Hints, role: Role, found: number[]): Rivals {
  const [first] = found;
  const { plainNames } = columns;
  const claimed = new Set(found);
  const isOtherAmount = (index: number): boolean => (columns.optionalRole(index) ?? role) !== role;
  const besides = (test: (index: number) => boolean): number[] =>
    columns.where((index) => !claimed.has(index) && !isOtherAmount(index) && test(index));
  const sharesRole = (index: number): boolean => columns.usualRole(index) === role;

  if (role === 'cost' || role === 'value') {
    const mentions = (index: number): boolean => plainNames[index].includes(role);
    // Beside `length`, a column such as `build_cost` is as likely to be the cost.
    const isWhole = (index: number): boolean => mentions(index) && !perLengthIn(columns.names[index]);
    const equals = mentions(first) ? found : [...found, ...besides(isWhole)];
    const competes = (index: number): boolean =>
      role === 'cost'
        ? competesAsCost(columns, first, index)
        : sharesRole(index) || /value|demand/.test(plainNames[index]);
    // A plan that we wrote has running totals, and the figures of its loads, beside its steps.
    const isTotal = (index: number): boolean =>
      plainNames[0] === 'step' && /^(total.*|load|length|nodecost)$/.test(plainNames[index]);
    return { equals, others: besides((index) => competes(index) && !isTotal(index) && columns.couldBe(role, index)) };
  }
  if (isOptional(role)) {
    const differs = (index: number): boolean => `${columns.numbers(index)}` !== `${columns.numbers(first)}`;
    const competes = (index: number): boolean => columns.optionalRole(index) === role && columns.holdsAmounts(index);
    return { equals: found, others: role === 'nodeCost' ? [] : besides((index) => competes(index) && differs(index)) };
  }
  // An id often has a name beside it. An `id` beside a `node` may be no more than a row's number.
  if (role === 'id') return { equals: found, others: besides((i) => sharesRole(i) && !plainNames[i].includes('name')) };
  // A lone `source` may say where the data came from, so only a whole second pair of ends counts.
  const secondPair = role === 'from' && columns.where((index) => columns.usualRole(index) === 'to').length > 1;
  return { equals: found, others: secondPair ? besides(sharesRole) : [] };
}

/**
 * A cost often has a length beside it, and is then the greater number. A smaller one may be the degrees or the seconds
 * that a routing tool calls its cost.
 */
function competesAsCost(columns: Hints, chosen: number, index: number): boolean {
  if (columns.suggests('money', index)) return true;
  if (columns.usualRole(index) !== 'cost') return false;
  const [costs, lengths] = [columns.numbers(chosen), columns.numbers(index)];
  if (costs.length > 0 && costs.every((cost, row) => cost === lengths[row])) return false;
  if (!columns.suggests('money', chosen)) return true;
  const namesCurrency = columns.names[chosen].trim().length > 'costs'.length;
  const total = (amounts: number[]): number => amounts.reduce((sum, amount) => sum + amount, 0);
  return !namesCurrency && total(costs) < total(lengths);
}

const MOST_LISTED = 300;

/** Every name. Where there are very many, a run such as "hour 1" to "hour 8760" is given by its ends. */
export function listOf(all: readonly string[]): string {
  const names = all.filter(Boolean);
  if (names.length === 0) return 'no columns';
  if (names.length <= MOST_LISTED) return names.map(quote).join(', ');
  const stem = (index: number): string | undefined => names[index]?.replace(/\d+/g, '0');
  const runs: string[] = [];
  let start = 0;
  for (let end = 0; end < names.length && runs.length < MOST_LISTED; end++) {
    if (stem(end + 1) === stem(start)) continue;
    runs.push(end > start ? `${quote(names[start])} to ${quote(names[end])}` : quote(names[start]));
    start = end + 1;
  }
  return `${runs.join(', ')}${start < names.length ? ` and ${names.length - start} more` : ''}`;
}
