// What the readers of map files share: how properties are named and typed, and how many there may be.
import { InputError, type Place } from '../../errors.ts';
import { MAX_CELLS, MAX_NODES } from '../../limits.ts';

export function checkSize(features: number, properties: number, place: Place): void {
  if (features <= MAX_NODES && features * properties <= MAX_CELLS) return;
  const reason =
    features > MAX_NODES
      ? `expected at most ${MAX_NODES} features, but found more`
      : `expected at most ${MAX_CELLS} properties in all, but found ${features} features with ${properties} each`;
  throw new InputError('too_large', reason, place);
}

/** Names in which a repeat is told from the first: `name`, `name_2`. */
export function distinct(names: readonly string[]): string[] {
  const taken = new Set(names);
  const repeats = new Map<string, number>();
  return names.map((name) => {
    let count = (repeats.get(name) ?? 0) + 1;
    while (count > 1 && taken.has(`${name}_${count}`)) count++;
    repeats.set(name, count);
    return count === 1 ? name : `${name}_${count}`;
  });
}

/** A whole number past 2^53 keeps its digits, as a BigInt. Text that is no number stays as it is. */
export function numberIn(text: string): number | bigint | string {
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text)) return text;
  const number = Number(text);
  if (!Number.isFinite(number)) return text;
  const digits = Math.abs(number) > Number.MAX_SAFE_INTEGER && /^([+-]?\d+)(\.0*)?$/.exec(text);
  return digits ? BigInt(digits[1]) : number;
}
