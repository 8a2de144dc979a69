// Turns decimal amounts into whole numbers, so that every sum in the solver is exact.

import { floats } from '../arrays.ts';
import { InputError } from '../errors.ts';
import { type Warning, warning } from '../warnings.ts';

const EXACT_TOTAL = 1e15;
const ROUNDED_DIGITS = 12;
/** Up to here, a power of ten is a double. */
const powers = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** How a set of amounts is counted: in units of 10^-places. */
export interface Scale {
  places: number;
  rounded: boolean;
  /** If not, amounts are left as they are. */
  whole: boolean;
}

/** For costs that depend on loads, which no unit could count exactly. */
export const FRACTIONS: Scale = { places: 0, rounded: false, whole: false };

/** The unit in which all the amounts of `lists` can be added. `name` is for messages. */
export function scaleOf(lists: readonly Float64Array[], name: string, warnings: Warning[]): Scale {
  let total = 0;
  let whole = true;
  for (const amounts of lists)
    for (let i = 0; i < amounts.length; i++) {
      total += amounts[i];
      if (Math.floor(amounts[i]) !== amounts[i]) whole = false;
    }
  if (total > 2 ** 53 || (total === 2 ** 53 && !(whole && isOnTheLimit(lists)))) {
    const reason = `expected the ${name} to total at most 2^53 (${2 ** 53}), but they pass it, at about ${total.toPrecision(4)}; use a larger unit`;
    throw new InputError('too_large', reason, { path: name === 'costs' ? 'edges' : 'nodes' });
  }
  const exact = whole ? 0 : exactPlaces(lists, total);
  if (exact !== undefined) return { places: exact, rounded: false, whole: true };
  const places = Math.max(0, ROUNDED_DIGITS - 1 - Math.floor(Math.log10(total)));
  warnings.push(
    warning(
      'repaired',
      `the ${name} have too many digits to add exactly, and were rounded to ${places} decimal places`,
    ),
  );
  return { places, rounded: true, whole: true };
}

/** Gives `amounts` itself if they are whole already. */
export function toUnits(amounts: Float64Array, { places, rounded }: Scale): Float64Array {
  if (places === 0 && !rounded) return amounts;
  const units = floats(amounts.length);
  for (let i = 0; i < amounts.length; i++) units[i] = Math.round(shift(amounts[i], places));
  return units;
}

/** The units that a budget pays for. It is rounded if the costs were, or will be by `tidy`, so that it still pays for an equal cost. */
export function unitsWithin(budget: number, { places, rounded, whole }: Scale): number {
  if (!whole) return budget * (1 + 10 ** (1 - ROUNDED_DIGITS));
  const units = Math.round(shift(budget, places));
  return rounded || shift(units, -places) <= budget ? units : units - 1;
}

/** The units that reach a target. It is rounded if the values were, so that an equal value still reaches it. */
export function unitsReaching(target: number, { places, rounded }: Scale): number {
  const units = Math.round(shift(target, places));
  return rounded || shift(units, -places) >= target ? units : units + 1;
}

export function fromUnits(units: number, { places }: Scale): number {
  return shift(units, -places);
}

/** A sum without the noise of binary fractions: 0.1 and 0.2 make 0.3. */
export function addDecimals(a: number, b: number): number {
  const sum = a + b;
  return Number.isInteger(sum) ? sum : Number(sum.toPrecision(15));
}

/** A figure to the 12 digits that long sums and products of doubles keep. A difference keeps those of its `terms`. */
export function tidy(amount: number, terms: number = amount): number {
  if (Number.isInteger(amount) || !Number.isFinite(amount)) return amount;
  const places = ROUNDED_DIGITS - 1 - Math.floor(Math.log10(Math.max(Math.abs(amount), terms)));
  return shift(Math.round(shift(amount, Math.max(0, places))), -Math.max(0, places)) + 0;
}

/** One amount of 2^53 may have been 2^53 + 1 as written, since both are read as the same number. */
function isOnTheLimit(lists: readonly Float64Array[]): boolean {
  const amounts = lists.flatMap((list) => [...list]);
  return !amounts.includes(2 ** 53) && amounts.reduce((sum, amount) => sum + BigInt(amount), 0n) === 2n ** 53n;
}

/** The fewest decimal places that spell every amount, unless the total would then be too long. */
function exactPlaces(lists: readonly Float64Array[], total: number): number | undefined {
  let places = 0;
  for (const amounts of lists)
    for (let i = 0; i < amounts.length; i++) {
      while (shift(Math.round(shift(amounts[i], places)), -places) !== amounts[i]) {
        // The total is itself a rounded sum: a hair over the limit may be exactly on it.
        if (shift(total, ++places) > EXACT_TOTAL * (1 + 1e-9)) return undefined;
      }
    }
  return places;
}

/** Multiplies by a power of ten, rounding once. */
function shift(amount: number, places: number): number {
  if (Math.abs(places) < powers.length) return places < 0 ? amount / powers[-places] : amount * powers[places];
  if (amount === Infinity) return amount;
  const [digits, exponent] = amount.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + places}`);
}
